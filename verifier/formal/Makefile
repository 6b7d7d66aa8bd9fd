# Used by ./build. All that is made goes to _build/.

PROOFS := $(filter-out proofs/Extract.v,$(wildcard proofs/*.v))
COPIES := $(PROOFS:%=_build/%)
COQC := coqc -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection,-extraction

.DELETE_ON_ERROR:
all: $(COPIES:.v=.vo)

_build/proofs/%.v: proofs/%.v
	mkdir -p $(@D)
	cp $< $@

_build/dependencies: $(COPIES)
	coqdep -Q _build/proofs Overorders $^ > $@
include _build/dependencies

%.vo: %.v
	echo coqc $(<F)
	$(COQC) -Q _build/proofs Overorders $<

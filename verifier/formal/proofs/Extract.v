(* The translation to OCaml. Both directive files come with Coq; the second maps Z, N and positive to Zarith. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Overorders Require Import Checker.

Extraction Blacklist List String Nat Z.
Extraction "verified.ml" verify.

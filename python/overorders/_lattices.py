"""Orders, ideals and posets."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _native, _sage
from ._errors import Error, InputError
from ._given import Given
from ._query import Query, warn

Basis = tuple[tuple[Fraction, ...], ...]


def drain(items: _native.Items) -> Iterator[Any]:
    """The native objects, a batch at a time."""
    while batch := items.batch():
        yield from batch


class Order:
    """An order that a query selects. Two are equal if their algebras and their bases are.

    >>> import overorders
    >>> *_, largest = overorders.orders("x^2 + 12")
    >>> largest
    <Order of index 4: 1, (2 + x)/4>
    >>> largest.basis[1]
    (Fraction(1, 2), Fraction(1, 4))
    >>> largest.discriminant, largest.is_maximal()
    (-3, True)
    """

    def __init__(self, native: _native.Order, given: Given) -> None:
        self._native = native
        self._source = given

    @property
    def index(self) -> int | str:
        """Its index over the given order, or in it. Over GF(q)[t] this is a polynomial, as text."""
        value, text = self._native.index()
        return text if self._native.base_ring() else value

    @cached_property
    def basis(self) -> Basis:
        """Its canonical basis, as rows of coordinates. Over GF(q)[t], use `str` of the order."""
        return self._fractions(self._native.basis())

    @property
    def discriminant(self) -> int:
        """The determinant of the regular trace form on a basis."""
        self._require_integers()
        return self._native.discriminant()

    def is_maximal(self) -> bool:
        """Whether it lies in no larger order."""
        return self._native.is_maximal()

    def is_hereditary(self) -> bool:
        """Whether all its lattices are projective."""
        return self._native.is_hereditary()

    def is_bass(self) -> bool:
        """Whether all its overorders are Gorenstein."""
        return self._native.is_bass()

    def is_gorenstein(self) -> bool:
        """Whether its dual is projective."""
        return self._native.is_gorenstein()

    def cohen_macaulay_type(self) -> int:
        """The Cohen-Macaulay type of this commutative order."""
        return self._native.cohen_macaulay_type()

    def conductor(self) -> Basis:
        """A basis of the largest ideal of the maximal order inside this commutative order."""
        return self._fractions(self._native.conductor())

    def weak_classes(self) -> int:
        """The number of weak equivalence classes of ideals whose ring is this commutative order."""
        return self._native.weak_classes()

    def picard_number(self) -> int:
        """The size of the Picard group of this commutative order. It needs the program `gp` of PARI/GP."""
        size, assumptions = self._native.picard_number()
        warn(assumptions)
        return size

    def to_sage(self) -> Any:
        """The same order in Sage: in the algebra that it came from, or else in a new one."""
        return self._ambient().order(self.basis)

    def _ambient(self) -> _sage.Ambient:
        return self._source.ambient or _sage.ambient_of(self._native.algebra())

    def _given(self) -> Given:
        """It can be the order of another query."""
        algebra = self._native.algebra()
        if algebra.startswith(("given by", "spanned by")):
            raise InputError(f"an order in an algebra {algebra} must be given as text")
        return Given(f"{algebra} with {self}", self._source.ambient)

    def _require_integers(self) -> None:
        if ring := self._native.base_ring():
            raise InputError(f"over {ring} these are polynomials, not numbers; use str(order) or export()")

    def _fractions(self, basis: _native.Rows) -> Basis:
        self._require_integers()
        denominator, rows = basis
        return tuple(tuple(Fraction(a, denominator) for a in row) for row in rows)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Order):
            return NotImplemented
        return (self._native.algebra(), str(self)) == (other._native.algebra(), str(other))

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<Order of index {self._native.index()[1]}: {self}>"


class Ideal:
    """A fractional ideal that stands for its class.

    >>> import overorders
    >>> first, *_ = overorders.ideals("x^2 + 12", classes="weak")
    >>> first, first.ring.index, first.matrix()
    (<Ideal: 1, x>, 1, [[0, 1], [-12, 0]])
    """

    def __init__(self, native: _native.Ideal, given: Given) -> None:
        self._native = native
        self.ring = Order(native.ring(), given)
        """Its ring of multipliers."""

    @cached_property
    def basis(self) -> Basis:
        """Its canonical basis, as rows of coordinates."""
        return self.ring._fractions(self._native.basis())

    def matrix(self) -> list[list[int]]:
        """The matrix whose row i has the coordinates of x times basis element i."""
        self.ring._require_integers()
        return self._native.matrix()

    def to_sage(self) -> list[Any]:
        """Its basis, as elements of a number field of Sage."""
        return self.ring._ambient().elements(self.basis)

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        return f"<Ideal: {self}>"


class Poset:
    """The orders of a query, ordered by inclusion. A notebook shows it as its picture.

    >>> import overorders
    >>> poset = overorders.poset("x^4 + 16")
    >>> poset.count, poset.inclusions(), sum(order.is_gorenstein() for order in poset)
    (11, 14, 7)
    >>> poset.picture().count("<circle")
    11
    """

    def __init__(self, query: Query) -> None:
        self._query = query
        self._native = query.ask(_native.Query.poset)
        self.count = self._native.count()
        """The number of orders. `len` fails beyond 2^63, and this does not."""

    def inclusions(self) -> int:
        """The number of cover relations."""
        return self._native.inclusions()

    def picture(self, format: str = "svg", *, factors: bool = False) -> str:
        """The inclusion diagram as `svg`, `dot` or `json`; that of each local factor if it is too large."""
        return self._query.ask(lambda query: query.picture(format, factors))

    def _repr_svg_(self) -> str | None:
        try:
            return self.picture()
        except Error:
            return None

    def __iter__(self) -> Iterator[Order]:
        return (Order(native, self._query.given) for native in drain(self._native.items()))

    def __len__(self) -> int:
        return self.count

    def __repr__(self) -> str:
        return f"<Poset of {self.count} order{'' if self.count == 1 else 's'}>"

"""What the functions return, besides numbers and lattices."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field

from . import _native
from ._lattices import Order
from ._numbers import text_of


@dataclass(frozen=True)
class LocalFactor:
    """The orders that differ from the given one in one block at one prime."""

    prime: int | str
    count: int
    largest_index: int | str


@dataclass(frozen=True)
class Info:
    """The orders of a query in figures. Elements of GF(q)[t] are texts, and what is not defined is `None`."""

    base_ring: str
    dimension: int
    commutative: bool
    discriminant: int | str
    count: int
    inclusions: int
    gorenstein: int | None
    bass: int | None
    hereditary: int | None
    local_factors: list[LocalFactor]
    by_index: dict[int | str, int] | None
    by_type: dict[int, int] | None


class Certificate:
    """A proof of a count. `bytes` gives its binary form."""

    def __init__(self, native: _native.Certificate) -> None:
        self._native = native
        self.count, self.assumptions = native.count()

    def __getstate__(self) -> tuple[bytes, int, list[str]]:
        return bytes(self), self.count, self.assumptions

    def __setstate__(self, state: tuple[bytes, int, list[str]]) -> None:
        binary, self.count, self.assumptions = state
        self._native = _native.Certificate(binary, self.count)

    def to_json(self) -> str:
        """Its JSON form."""
        return self._native.to_json()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as JSON if the name ends in `.json`, and else in binary."""
        self._native.save(path)

    def __bytes__(self) -> bytes:
        return self._native.to_binary()

    def __repr__(self) -> str:
        return f"<Certificate of the count {text_of(self.count)}>"


@dataclass(frozen=True)
class Verdict:
    """What an accepted certificate proves."""

    statement: str
    count: int
    assumptions: list[str]


@dataclass(frozen=True)
class Run:
    """The work of one engine, and whether the verifier accepts its certificate."""

    engine: str
    count: int
    candidates: int
    seconds: float
    verified: bool


@dataclass(frozen=True)
class Crosscheck:
    """The engines side by side. Those that were hopeless are `left_out`, with the cause."""

    count: int
    engines: list[Run]
    left_out: dict[str, str]
    faults: list[str]
    volumes: Run | None = None
    """The volumes, if they applied and finished. The `engines` are those that list."""

    @property
    def agrees(self) -> bool:
        """Whether the engines agree, and the verifier accepts."""
        return not self.faults


@dataclass(frozen=True)
class Comparison:
    """How a list differs from the orders of a query. The `faults` are keyed by positions in the list."""

    faults: dict[int, str]
    missing_count: int
    missing: Iterator[Order] = field(repr=False, compare=False)

    @property
    def agrees(self) -> bool:
        """Whether the list has each order once, and nothing else."""
        return not self.faults and self.missing_count == 0

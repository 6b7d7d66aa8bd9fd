"""The entries of a user's list of lattices, as exact rows."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native, _sage
from ._errors import InputError
from ._given import Given, system_of
from ._lattices import Order


def rational(value: Any) -> Fraction:
    """An exact number of any system. Its text tells whether it is one."""
    if isinstance(value, int | Fraction):
        return Fraction(value)
    numerator, slash, denominator = str(value).partition("/")
    if not (numerator.removeprefix("-").isdecimal() and (not slash or denominator.strip("0").isdecimal())):
        raise InputError(f"{value} is not an exact rational number")
    return Fraction(integer(numerator), integer(denominator or "1"))


def integer(digits: str) -> int:
    """A decimal integer, even beyond the limit that Python puts on the length of one."""
    return int(Decimal(digits))


def rows(entry: Any, order: Given) -> _native.Rows:
    """An order of ours or of Sage, a matrix, or a list of rows or of elements."""
    if isinstance(entry, Order):
        return entry._native.basis()
    ambient = order.ambient
    if system_of(entry) == "sage" and hasattr(entry, "basis") and not hasattr(entry, "rows"):
        ambient = ambient or _sage.order_text(entry)[1]
        entry = entry.basis()
    elif system_of(entry) == "cypari2":
        entry = entry.mattranspose() if entry.type() == "t_MAT" else entry
    elif hasattr(entry, "tolist"):
        entry = entry.tolist()

    def coordinates(row: Any) -> Any:
        is_element = system_of(row) == "sage" and not hasattr(row, "dot_product")
        return ambient.coordinates(row) if ambient and is_element else row

    matrix = [[rational(a) for a in coordinates(row)] for row in entry]
    denominator = math.lcm(*(a.denominator for row in matrix for a in row))
    return denominator, [[int(a * denominator) for a in row] for row in matrix]

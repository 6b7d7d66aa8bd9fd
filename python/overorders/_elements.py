"""Lists of elements, as text. A list means what it would mean in a text."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from typing import Any

from . import _sage
from ._given import Given
from ._numbers import Element, system_of, text_of


def items(value: Any) -> list[Any]:
    """A list, or one thing as a list. Polynomials and the like can be iterated too, but are one thing."""
    if system_of(value) == "cypari2":
        return list(value) if value.type() in ("t_VEC", "t_COL") else [value]
    if isinstance(value, list | tuple):
        return list(value)
    is_list = isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "parent")
    return list(value) if is_list else [value]


def elements(value: Any, order: Given) -> str:
    """One element or lattice, or a list of them."""
    listed = [value] if _matrix_rows(value) is not None else items(value)
    parts = [part for item in listed for part in _parts(item, order)]
    text = ", ".join(parts)
    are_numbers = not any(c.isalpha() for c in text)
    may_be_scalars = "[" not in text and (are_numbers or "over" in order.text)
    if len(parts) > 1 and may_be_scalars and len(parts) in (order.shape().rank, order.shape().dimension):
        if are_numbers:
            logging.getLogger("overorders").warning(
                "note: [%s] is taken as the coordinates of one element", text
            )
        return f"[{text}]"
    return text or "[]"


def _parts(item: Any, order: Given) -> list[str]:
    """The elements that one item stands for."""
    if hasattr(item, "_shape") and hasattr(item, "_rows"):
        order.require_algebra(item._shape)
        return [_bracketed(row) for row in item.basis]
    if isinstance(item, Element):
        return [f"({_bracketed(item.coordinates)})"]
    if (generators := _sage.generators(item)) is not None:
        return [part for x in generators for part in _parts(x, order)]
    if _sage.algebra_of(item) is not None and not _is_scalar(item, order):
        return [_bracketed(order.coordinates(item))]
    if (rows := _matrix_rows(item)) is not None:
        return [_bracketed(rows)]
    if order.ambient is not None and system_of(item) == "sage" and hasattr(item, "variable_name"):
        return [order.ambient.text(item)]
    return [_bracketed(item) if is_row(item) else text_of(item)]


def _is_scalar(x: Any, order: Given) -> bool:
    """Whether an element of Sage lies in the number field after `over`, in which it is known by its name."""
    return order.ambient is None and f" over {_sage.of_algebra(_sage.algebra_of(x))[0]}" in order.text


def _matrix_rows(value: Any) -> list[Any] | None:
    """The rows of a matrix of Sage, SymPy or NumPy."""
    if system_of(value) == "sage" and hasattr(value, "nrows"):
        return list(value.rows())
    return list(value.tolist()) if len(getattr(value, "shape", ())) == 2 else None


def is_row(value: Any) -> bool:
    """Whether it is a list, or a vector of Sage or NumPy."""
    return isinstance(value, list | tuple) or hasattr(value, "dot_product") or getattr(value, "ndim", 0) == 1


def _bracketed(row: Iterable[Any]) -> str:
    return f"[{', '.join(_bracketed(a) if is_row(a) else text_of(a) for a in row)}]"

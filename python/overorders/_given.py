"""Orders from Sage, SymPy and cypari2, as text. None of these is imported here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _sage
from ._errors import InputError


@dataclass(frozen=True)
class Given:
    """An order as text, with the algebra of Sage that it came from, if any."""

    text: str
    ambient: _sage.Ambient | None = None

    def element(self, x: Any) -> str:
        """An element as text."""
        if self.ambient is not None and system_of(x) == "sage":
            return self.ambient.text(x)
        return str(x)


def system_of(value: object) -> str:
    """The package that defines the class of a value."""
    return type(value).__module__.partition(".")[0]


def given(order: Any) -> Given:
    """What `order` stands for. An object whose text could be misread is refused."""
    if isinstance(order, str):
        return Given(order)
    system = system_of(order)
    if system == "sage":
        return Given(*_sage.order_text(order))
    if system == "sympy":
        return Given(_sympy_text(order))
    if system == "cypari2":
        return Given(_pari_text(order))
    if hasattr(order, "_given"):
        found: Given = order._given()
        return found
    raise TypeError(f"an order is a text, or an object of Sage, SymPy or cypari2, not {type(order).__name__}")


def _sympy_text(value: Any) -> str:
    polynomial = value.as_poly() if hasattr(value, "as_poly") and not hasattr(value, "domain") else value
    if not getattr(polynomial, "is_Poly", False):
        raise InputError(f"{value} is not a polynomial")
    if not (polynomial.is_univariate and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ)):
        raise InputError(f"{value} is not a polynomial in one variable with rational coefficients")
    if not polynomial.gen.is_Symbol:
        raise InputError(f"{polynomial.gen} is not a variable")
    return str(polynomial.as_expr())


def _pari_text(value: Any) -> str:
    if value.type() == "t_POL":
        if any(c.type() not in ("t_INT", "t_FRAC") for c in value.Vec()):
            raise InputError(f"{value} does not have rational coefficients")
        return str(value)
    try:
        polynomial = value.nf_get_pol()
        basis = value.nf_get_zk()
    except RuntimeError:
        raise InputError("an object of PARI must be a polynomial, or come from nfinit or bnfinit") from None
    return f"{polynomial} with {', '.join(str(b) for b in basis)}"

"""Holds our maximal orders and ring tests against those of Sage, on random orders.

Run it with `sage -python`, or with a Python that has passagemath:

    python against_sage.py [CASES] [SEED]
"""

import random
import sys
from collections.abc import Iterator
from typing import Any

import overorders

try:
    from sage.all import QQ, ZZ, NumberField, matrix, vector
except ImportError:
    from passagemath_flint import QQ, ZZ, NumberField
    from passagemath_modules import matrix, vector
try:
    from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
except ImportError:  # In passagemath they come with passagemath-schemes.
    QuaternionAlgebra = None


def random_order(draw: random.Random) -> Any:
    """A singular order in a number field or, one time in five, in a quaternion algebra if Sage has these."""
    if QuaternionAlgebra and draw.randrange(5) == 0:
        a, b = (draw.choice([-1, 1]) * draw.randint(1, 12) * draw.choice([1, 4, 9]) for _ in range(2))
        algebra = QuaternionAlgebra(QQ, a, b)
        return algebra.quaternion_order(algebra.basis())
    p = draw.choice([2, 3, 5, 7])
    degree = draw.randint(2, 5)
    while True:
        f = QQ["x"]([draw.randint(-9, 9) * p ** draw.randint(0, 3) for _ in range(degree)] + [1])
        if f.is_irreducible():
            field = NumberField(f, "a")
            multiple = draw.choice([1, 2, 3]) if degree < 5 else 1
            return field.order([multiple * field.gen(), p * field.gen() ** 2])


def is_ring(algebra: Any, rows: Any) -> bool:
    """Whether the span of the rows is closed under multiplication, by the arithmetic of Sage."""
    lattice = rows.row_module(ZZ)
    basis = [algebra(list(row)) for row in lattice.basis()]
    return all(vector(QQ, list(x * y)) in lattice for x in basis for y in basis)


def faults(order: Any, draw: random.Random) -> Iterator[str]:
    """What Sage and we say differently about one order."""
    algebra = order.quaternion_algebra() if hasattr(order, "quaternion_algebra") else order.number_field()
    maximal = [found.to_sage() for found in overorders.orders(order, only="maximal")]
    if algebra.is_commutative():
        if [top.free_module() for top in maximal] != [algebra.maximal_order().free_module()]:
            yield "the maximal orders differ"
    elif not maximal or any(top.discriminant() != algebra.discriminant() for top in maximal):
        yield "an order that we call maximal has another discriminant than the algebra"

    # Lattices between the order and a maximal one. Each must be on our list exactly if it is a ring.
    bottom, top = (matrix(QQ, [list(algebra(b)) for b in ring.basis()]) for ring in (order, maximal[0]))
    lattices = {}
    for _ in range(10):
        multiple = draw.choice([1, 2, 3, 4, 5, 7, 9])
        extra = [multiple * vector([draw.randint(-9, 9) for _ in top.rows()]) * top for _ in range(2)]
        rows = matrix(QQ, bottom.rows() + extra[: draw.randint(1, 2)])
        lattices[rows.row_module(ZZ)] = rows
    ours = overorders.compare(order, lattices.values()).faults
    for position, rows in enumerate(lattices.values()):
        if ours.get(position) != (None if is_ring(algebra, rows) else "not a ring"):
            yield f"the ring tests differ on the rows {rows.rows()}"


def disagreements(cases: int, seed: int) -> list[str]:
    """All faults in so many random orders."""
    draw = random.Random(seed)
    orders = [random_order(draw) for _ in range(cases)]
    return [f"{order}: {fault}" for order in orders for fault in faults(order, draw)]


if __name__ == "__main__":
    cases = int(sys.argv[1]) if len(sys.argv) > 1 else 500
    found = disagreements(cases, seed=int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    print("\n".join(found) or f"Sage agrees on all {cases} orders.")
    sys.exit(1 if found else 0)

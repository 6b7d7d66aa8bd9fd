"""A program with its meaning in its own system, held against our reading."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import overorders


@dataclass
class Trial:
    text: str
    is_plain: bool
    """Whether it has only numbers, names and arithmetic."""
    meaning: str | None
    """Its value in its system, as one of our simplest texts; `NO_ORDER`; or `None` after an error."""
    has_own_generator: bool = False
    """Whether the system chooses a generator of the field. Then rank and discriminant are compared."""


NO_ORDER = "no order"


def reading(text: str) -> Any:
    """The order of a text, or `None` if it is refused."""
    try:
        return next(overorders.orders(text, primes=[], timeout=20))
    except (overorders.InputError, overorders.LimitError):
        return None


def agree(trial: Trial, ours: Any, theirs: Any) -> bool:
    if theirs is None:
        return False
    if trial.has_own_generator:
        return (len(ours.basis), ours.discriminant) == (len(theirs.basis), theirs.discriminant)
    return (ours._shape.digest, ours._rows) == (theirs._shape.digest, theirs._rows)


def judge(trials: list[Trial]) -> tuple[list[Trial], Counter[str]]:
    """The trials that we misread, and how many had each outcome."""
    misread = []
    outcomes: Counter[str] = Counter()
    for trial in trials:
        ours = reading(trial.text)
        theirs = reading(trial.meaning) if trial.meaning not in (None, NO_ORDER) else None
        if ours is not None and trial.meaning is not None and not agree(trial, ours, theirs):
            misread.append(trial)
        meaning = "an error" if trial.meaning is None else "an order" if theirs is not None else NO_ORDER
        outcomes[
            f"{'plain' if trial.is_plain else 'other'}, {meaning}, {'refused' if ours is None else 'read'}"
        ] += 1
    return misread, outcomes

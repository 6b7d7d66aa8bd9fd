"""Random programs. An expression is drawn for a type, and now and then has a part of another type."""

import random
import re
from dataclasses import dataclass, field

Rules = dict[str, list[str]]
"""For each type, its templates. `{int}` is a hole for an expression of that type."""

ARITHMETIC: Rules = {
    "int": ["{int} + {int}", "{int} - {int}", "{int}*{int}", "-{int}", "{int}^{small}", "({int})"],
    "number": ["{int}", "{int}/{positive}", "{positive}^-{small}", "{number}*{number}", "({number})"],
    "poly": [
        "{poly} + {poly}",
        "{poly} - {number}",
        "{poly} + {int}",
        "{int}*{poly}",
        "({poly})*({poly})",
        "({poly})/{positive}",
        "x^{small} + {poly}",
        "({poly})^{small} + {int}",
        "-{poly}",
        "x*({poly})/x",
    ],
}
NAMES = {"int": "pqn", "number": "rs", "poly": "fgh", "matrix": "MN", "list": "vw"}


def templates(text: str) -> list[str]:
    """Those in a `text` that has two blanks or a line end between them. A `↵` in one is a line end."""
    return [template.replace("↵", "\n") for template in re.split(r"\s{2,}", text.strip())]


@dataclass
class Drawer:
    """Draws the expressions of one program."""

    rng: random.Random
    more: Rules
    """The templates beyond arithmetic. Many have no meaning in our notation."""
    share: float
    """How often one of those is taken."""
    assigned: dict[str, str] = field(default_factory=dict)

    def fill(self, template: str, depth: int = 3) -> str:
        return re.sub(r"\{(\w+)\}", lambda hole: self.draw(hole[1], depth), template)

    def draw(self, kind: str, depth: int) -> str:
        rng = self.rng
        if kind in NAMES and rng.random() < self.share / 10:
            kind = rng.choice(list(NAMES))
        names = [name for name, other in self.assigned.items() if other == kind]
        if names and rng.random() < 0.35:
            return rng.choice(names)
        if depth > 0 and kind in self.more and (kind not in ARITHMETIC or rng.random() < self.share):
            return self.fill(rng.choice(self.more[kind]), depth - 1)
        if depth > 0 and kind in ARITHMETIC and rng.random() < 0.7:
            return self.fill(rng.choice(ARITHMETIC[kind]), depth - 1)
        return self.leaf(kind)

    def leaf(self, kind: str) -> str:
        rng = self.rng
        if kind == "poly":
            return rng.choice(["x", f"x^2 + {rng.randint(1, 40)}", f"x^3 - {rng.randint(2, 9)}*x"])
        if kind in ("small", "positive", "int", "number"):
            return str(rng.randint(1, 3) if kind == "small" else rng.randint(kind == "positive", 12))
        return self.fill(self.more[kind][0], 0)

    def assignments(self) -> list[str]:
        """Up to four statements, which may assign a name again."""
        statements = []
        for _ in range(self.rng.randint(0, 4)):
            kind = self.rng.choice(list(NAMES if self.share else ARITHMETIC))
            name = self.rng.choice(NAMES[kind])
            if self.rng.random() < self.share / 3:
                statements.append(self.fill(self.rng.choice(self.more["statement"])))
            statements.append(f"{name} = {self.draw(kind, 2)}")
            self.assigned[name] = kind
        return statements

    def joined(self, statements: list[str], comments: list[str]) -> str:
        """The statements as one text, with or without blanks, and with comments."""
        text = ""
        for statement in statements[:-1]:
            text += statement + self.rng.choice(["; ", ";\n", "\n", "\n\n", *comments])
        text += statements[-1] + self.rng.choice(["", "", "\n", *comments])
        return re.sub(r" ([-+=]) ", r"\1", text) if self.rng.random() < 0.3 else text

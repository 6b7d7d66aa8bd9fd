# The rows of each matrix are a basis of one order, in 1, x, x^2, ... modulo f.
# The algebra is x^2 + 12.
# The function to_order makes the order of one of the bases.
def _matrices(text):
    parts = (line.split("#")[0].strip()[1:].split("]/") for line in text.splitlines() if line)
    entries = lambda rows: [[QQ(a) for a in row.split(", ")] for row in rows.split("; ")]
    return [matrix(QQ, entries(rows))/QQ(denominator) for rows, denominator in parts]
x = polygen(QQ, "x")
f = x**2 + 12
ambient_algebra = NumberField(f, "a") if f.is_irreducible() else f.parent().quotient(f, "a")
def to_order(M):
    return ambient_algebra.order([ambient_algebra(list(row)) for row in M.rows()]) if hasattr(ambient_algebra, "maximal_order") else [ambient_algebra(list(row)) for row in M.rows()]
bases = _matrices("""
[1, 0; 0, 1]/1 # index 1
[2, 0; 0, 1]/2 # index 2
[4, 0; 2, 1]/4 # index 4
""")

# The rows of each matrix are a basis of one order, in 1, x, x^2, ... modulo f.
x = polygen(QQ, "x")
f = x**2 + 12
bases = [
matrix(QQ, 2, 2, [1, 0, 0, 1])/1, # index 1
matrix(QQ, 2, 2, [2, 0, 0, 1])/2, # index 2
matrix(QQ, 2, 2, [4, 0, 2, 1])/4 # index 4
]

\\ The rows of each matrix are a basis of one order, in 1, x, x^2, ... modulo f.
x = 'x;
f = x^2 + 12;
{
bases = [
[1, 0; 0, 1]/1, \\ index 1
[2, 0; 0, 1]/2, \\ index 2
[4, 0; 2, 1]/4 \\ index 4
];
}

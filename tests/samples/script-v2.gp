\\ The rows of each matrix are a basis of one order, in 1, x, x^2, ... modulo f.
\\ The algebra is x^2 + 12.
\\ The function to_order makes the order of one of the bases.
x = 'x;
f = x^2 + 12;
to_order(M) = vector(#M, i, Mod(Polrev(M[i,]), f));
bases = vector(3);
bases[1] = [1, 0; 0, 1]/1; \\ index 1
bases[2] = [2, 0; 0, 1]/2; \\ index 2
bases[3] = [4, 0; 2, 1]/4; \\ index 4

\\ Tests the integer matrices `listed`, given by their rows, as a system of the conjugacy classes with the polynomial f.
\\ Prints how many have that polynomial, and then the numbers of listed matrices that are conjugate to one of themselves,
\\ to a random conjugate of one, and to the matrix of x on a random ideal.
setrand(1); n = poldegree(f);
listed = [matconcat(rows~) | rows <- listed];
fields = [bnfinit(g, 1) | g <- factor(f)[, 1]~];

\\ An element of the algebra from one in each field.
glue(parts) = chinese([Mod(lift(parts[i]), fields[i].pol) | i <- [1..#fields]]);
hermite(M) = my(d = denominator(M)); mathnf(d * M) / d;
lattice(elements) = hermite(matconcat([Colrev(lift(Mod(e, f)), n) | e <- elements]));
elements(L) = [Mod(Polrev(v), f) | v <- Vec(L)];
times(a, L) = lattice([a * b | b <- elements(L)]);

\\ Latimer and MacDuffee: the entries of an eigenvector for x span an ideal on which x has this matrix.
ideal(M) = my(A = matadjoint(x - M), v); until (matrank(matconcat([Colrev(e, n) | e <- v])) == n, \
  v = A * vectorv(n, i, random(9) - 4)); lattice(Vec(v));

\\ Generators of the units of the maximal order.
{
  units = concat([[glue([if (j == i, u, 1) | j <- [1..#fields]]) | u <- concat([fields[i].tu[2]], fields[i].fu)]
    | i <- [1..#fields]]);
}

\\ Whether J = aI. Then a generates the quotient of the extended ideals up to a unit, and the units have finite orbits.
isomorphic(I, J) = {
  my(parts = vector(#fields), seen, orbit, k = 1);
  for (i = 1, #fields,
    my(K = fields[i], extend = L -> fold((a, b) -> idealadd(K, a, b), [idealhnf(K, lift(e) % K.pol) | e <- elements(L)]));
    my([class, a] = bnfisprincipal(K, idealdiv(K, extend(J), extend(I)), 3));
    if (class, return(0));
    parts[i] = nfbasistoalg(K, a));
  orbit = List([times(glue(parts), I)]);
  if (matdet(orbit[1]) != matdet(J), return(0));
  seen = Map(Mat([orbit[1], 1]));
  while (k <= #orbit,
    if (orbit[k] == J, return(1));
    foreach (units, u, my(L = times(u, orbit[k])); if (!mapisdefined(seen, L), mapput(seen, L, 1); listput(orbit, L)));
    k++);
  0;
}

ideals = apply(ideal, listed);
matches(I) = #select(J -> isomorphic(I, J), ideals);
unimodular() = my(U = matid(n)); for (k = 1, 20, my(i = random(n) + 1, j = random(n) + 1); if (i != j, U[i,] += (random(5) - 2) * U[j,])); U;
random_conjugate() = my(U = unimodular()); U * listed[random(#listed) + 1] * U^-1;
random_ideal() = my(m = random(60) + 2, g = Polrev(vector(n, i, random(60)))); \
  lattice(concat([[m * x^i, g * x^i] | i <- [0..n - 1]]));
{
  print([#select(M -> charpoly(M) == f, listed), Set(apply(matches, ideals)),
    Set(vector(20, i, matches(ideal(random_conjugate())))), Set(vector(40, i, matches(random_ideal())))]);
}
quit

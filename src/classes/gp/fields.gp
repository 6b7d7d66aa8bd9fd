\\ What overorders asks of PARI/GP: the class groups and the units of the number fields in an étale algebra.
\\ An element is its coordinates in a basis of the maximal order O. Every argument and every result is made of integers.

\\ Prints the result of a job, or the cause of its failure, on one line.
answer(job) = iferr(print("= ", job()), cause, print("! ", errname(cause)));

\\ The fields of the algebra that an element of O generates, given by the images of the basis under it. The result is []
\\ if that is not the whole algebra, and else the class number. The primes help to factor.
split_algebra(images, unity, primes) = {
  my(action = matconcat([v~ | v <- images]), f = charpoly(action), n = #unity, powers, basis);
  if (!issquarefree(f), return([]));
  setrand(1);
  removeprimes(addprimes());
  addprimes(primes);
  powers = matrix(n, n);
  powers[, 1] = unity~;
  for (i = 2, n, powers[, i] = action * powers[, i - 1]);
  basis = [Polrev(v) | v <- Vec(powers^-1)];
  FIELDS = [number_field(g, basis) | g <- factor(f)[, 1]~];
  PROJECTIONS = [matconcat([nfalgtobasis(K, b % K.pol) | b <- basis]) | K <- FIELDS];
  INVERSE = matconcat(PROJECTIONS~)^-1;
  MODULI = List();
  [vecprod([K.no | K <- FIELDS])];
}

\\ The factor of the polynomial g, whose integers the basis of O spans.
number_field(g, basis) = {
  my(spanning = matconcat([Colrev(b % g, poldegree(g)) | b <- basis]), d = denominator(spanning));
  bnfinit(nfinit([g, [Polrev(v) / d | v <- Vec(mathnf(d * spanning))]]), 1);
}

\\ The element with given coordinates in field i, and 0 or 1 in the others.
element(i, x, elsewhere) = Vec(INVERSE * concat(vector(#FIELDS, j, nfalgtobasis(FIELDS[j], if (j == i, x, elsewhere)))));

\\ 1 if the class groups and the units are proved within about so many seconds, and the state of the random numbers.
\\ A hopeless proof is not begun.
prove_fields(seconds) = {
  my(minkowski = vecsum([sqrt(abs(K.disc)) * (4 / Pi)^K.r2 * (#K.zk)! / (#K.zk)^#K.zk | K <- FIELDS]));
  if (minkowski > 10^3 + 10^6 * seconds, return([0, getrand()]));
  [alarm(max(seconds, 1), vecprod([bnfcertify(K) | K <- FIELDS])) === 1, getrand()];
}

\\ Goes back to a state of the random numbers.
reseed(state) = setrand(state); [];

\\ The group (O/F)^* for the ideal F with this basis: its cyclic factors, their generators, and the logarithms of the units of O.
residue_group(rows) = {
  my(groups = vector(#FIELDS, i, idealstar(FIELDS[i], mathnf(PROJECTIONS[i] * matconcat([v~ | v <- rows])), 2)));
  my(generators = List(), units = List());
  listput(MODULI, groups);
  for (i = 1, #FIELDS,
    foreach (groups[i].gen, g, listput(generators, element(i, g, 1)));
    foreach (bnfunits(FIELDS[i])[1], u,
      listput(units, concat(vector(#FIELDS, j, if (j == i, Vec(ideallog(FIELDS[i], u, groups[i])), 0 * groups[j].cyc))))));
  [[concat([G.cyc | G <- groups])], Vec(generators), Vec(units)];
}

\\ The logarithms of elements in the residue group with this number, from 1.
logarithms(number, elements) =
  [concat(vector(#FIELDS, i, Vec(ideallog(FIELDS[i], PROJECTIONS[i] * x~, MODULI[number][i])))) | x <- elements];

\\ A basis of an ideal of O that is prime to N, in the class with this number, from 0.
class_ideal(number, N) = {
  my(rows = List());
  for (i = 1, #FIELDS,
    my(K = FIELDS[i], exponents = vector(#K.cyc), ideal = matid(#K.zk));
    for (j = 1, #K.cyc, exponents[j] = number % K.cyc[j]; number \= K.cyc[j]);
    if (exponents,
      ideal = idealred(K, idealfactorback(K, K.gen, exponents, 1));
      ideal = idealmul(K, ideal, idealcoprime(K, ideal, N)));
    foreach (Vec(ideal), b, listput(rows, element(i, b, 0))));
  Vec(rows);
}

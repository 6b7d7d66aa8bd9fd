\\ What polarisations need: the norms of ideals in a product of CM fields, and a CM type.

class_of(rows) = concat(vector(#FIELDS, i, Vec(bnfisprincipal(FIELDS[i], ideal_in_field(i, rows), 0))));

\\ K[3] has the logarithms of the conjugates of the fundamental units.
expanded_units(limit) = {
  if (vecmax([if (#K[3], vecmax(abs(real(K[3]))), 0) | K <- FIELDS]) > limit * log(2), return([]));
  for_units((i, u) -> element(i, expanded(FIELDS[i], u), 1));
}

\\ Conjugation keeps each field. BARS has its matrix there.
class_norms(images) = {
  BARS = vector(#FIELDS, i, columns([Vec(in_field(i, element(i, b, 0) * columns(images)~)) | b <- Vec(matid(#FIELDS[i].zk))]));
  concat(vector(#FIELDS, i, [concat(vector(#FIELDS, j,
    if (j == i, Vec(bnfisprincipal(FIELDS[i], norm_of(i, ideal), 0)), 0 * CYCLES[j]))) | ideal <- CLASSES[i]]));
}

norm_of(i, ideal) = idealmul(FIELDS[i], ideal, mathnf(BARS[i] * ideal));

norm_generators(rows, classes, N) = {
  my(generate(i, class) = my(K = FIELDS[i], product = norm_of(i, representative(i, class, N)));
    bnfisprincipal(K, idealmul(K, ideal_in_field(i, rows), product), 3)[2]);
  [glued(vector(#FIELDS, i, generate(i, runs(class, CYCLES)[i]))) | class <- classes];
}

\\ Let r be the product of the values of F on a CM type. At a place above p, just one type and its conjugate have a unit as
\\ r + conj(r). So the polynomial of these sums has one simple factor that is no power of x modulo p, and each root of that factor
\\ belongs to a valid type (Howe).
\\
\\ The size bounds the bits of the polynomial and of its values, and those that a root of h near its bound loses. With a margin
\\ beyond it, every root of the factor passes the test. So if no more sums pass than its degree, those are its roots.
cm_type(h, q, p) = {
  my(g = poldegree(h = Polrev(h)), size = (2^(g - 1) + 2) * (g * (exponent(q) + 3) \ 2 + 3), margin = 64, sums, u, valid, lost);
  until (#valid == poldegree(u),
    margin *= 2;
    localbitprec(size + margin);
    sums = type_sums(h, q);
    u = [part | part <- factor(round(vecprod([x - s | s <- sums]), &lost))[, 1]~, Mod(part, p) != x^poldegree(part)];
    if (lost > -margin / 2 || #u != 1, error("no single unit root"));
    u = u[1];
    valid = [k | k <- [1..#sums], poldegree(u) == #sums || exponent(subst(u, x, sums[k])) < -margin / 2]);
  vector(g, i, bittest(valid[1] - 1, i - 1));
}

\\ The sums of the types that put F above the real axis at the last root of h. Bit i of the number of a type, from 0, says
\\ whether it puts F below at root i.
type_sums(h, q) = {
  my(above = [(r + I * sqrt(4 * q - r^2)) / 2 | r <- polrootsreal(h)~], products = [above[#above]]);
  for (i = 1, #above - 1, products = concat(products * above[i], products * conj(above[i])));
  2 * real(products);
}

\\ What overorders asks of PARI/GP: the class groups and the units of the number fields in an étale algebra.
\\ An element is its coordinates in a basis of the maximal order O, and an ideal is a list of elements that span it.
\\ Every argument and every result is made of integers. The file fields.rs says what each function returns.
\\
\\ A "product" is a matrix of elements and exponents, in which PARI keeps a number that may be too large to write out.

\\ Prints the result of a job, or the cause of its failure, on one line. No job depends on the random numbers of another.
answer(job) = setrand(1); iferr(print("= ", job()), cause, print("! ", errname(cause)));

\\ ---- The fields

split_algebra(images, unity, primes, bound, real_too) = {
  my(action = columns(images), f = charpoly(action), n = #unity, powers, basis, parts);
  if (!issquarefree(f), return([]));
  removeprimes(addprimes());
  addprimes(primes);
  powers = matrix(n, n);
  powers[, 1] = unity~;
  for (i = 2, n, powers[, i] = action * powers[, i - 1]);
  basis = [Polrev(v) | v <- Vec(powers^-1)];
  parts = [with_class_group(number_field(g, basis), bound, real_too) | g <- factor(f)[, 1]~];
  [FIELDS, CYCLES, CLASSES, ROOTS, UNITS] = vector(5, k, [part[k] | part <- parts]);
  PROJECTIONS = [matconcat([nfalgtobasis(K, b % K.pol) | b <- basis]) | K <- FIELDS];
  INVERSE = matconcat(PROJECTIONS~)^-1;
  MODULI = List();
  [concat(CYCLES), [root[1] | root <- ROOTS], [K.r1 | K <- FIELDS], [K.r2 | K <- FIELDS]];
}

\\ The factor of the polynomial g, whose integers the basis of O spans.
number_field(g, basis) = {
  my(spanning = matconcat([Colrev(b % g, poldegree(g)) | b <- basis]), d = denominator(spanning));
  nfinit([g, [Polrev(v) / d | v <- Vec(mathnf(d * spanning))]]);
}

\\ The field, the orders and the generators of its class group, its roots of unity, and its fundamental units as products.
\\ For a quadratic field with a discriminant beyond the bound, binary forms are much quicker. They give no unit.
with_class_group(K, bound, real_too) = {
  my(units, forms);
  if (#K.zk == 2 && bound && abs(K.disc) > bound && (K.disc < 0 || real_too),
    forms = quadclassunit(K.disc);
    return([K, forms.cyc, [ideal_of_form(K, form) | form <- forms.gen], [2, Mat([-1, 1])], []]));
  K = bnfinit(K, 1);
  units = bnfunits(K)[1];
  [K, K.cyc, K.gen, [K.tu[1], units[#units]], units[1..#units - 1]];
}

\\ A variable for polynomials over the fields. There are only so many, so it is made once.
ABOVE = varhigher("s");

ideal_of_form(K, form) = {
  my([a, b] = Vec(form), root = nfroots(K, ABOVE^2 - K.disc)[1]);
  idealhnf(K, abs(a), (root - b) / 2);
}

has_units(K) = #K == 10;
columns(rows) = matconcat([v~ | v <- rows]);
in_field(i, x) = PROJECTIONS[i] * x~;
ideal_in_field(i, rows) = mathnf(PROJECTIONS[i] * columns(rows));

\\ The element with a given part in each field; and that with x in field i, and 0 or 1 in the others.
glued(parts) = Vec(INVERSE * concat(vector(#FIELDS, i, nfalgtobasis(FIELDS[i], parts[i]))));
element(i, x, elsewhere) = glued(vector(#FIELDS, j, if (j == i, x, elsewhere)));

\\ Applies work(i, u) to each generator u of the units, in field i. The roots of unity of all fields come first.
for_units(work) = {
  concat(vector(#FIELDS, i, work(i, ROOTS[i][2])), concat(vector(#FIELDS, i, [work(i, u) | u <- UNITS[i]])));
}

\\ Cuts a vector into runs of the same lengths as some other vectors.
runs(v, others) = my(end = 0); [v[end + 1..end += #other] | other <- others];

\\ ---- Proofs

\\ A proof writes each prime ideal up to Minkowski's bound in the generators of the class group, and then tests primes up to
\\ about the regulator. We time the first on a sample. On fields of degree 2 to 8 the proof took a quarter to a half of that.
seconds_to_prove(K) = {
  my(n = #K.zk, bound = ceil(sqrt(abs(K.disc)) * (4 / Pi)^K.r2 * n! / n^n), start = getabstime(), tried = 0);
  if (bound < 10^5, return(bound / 10^6));
  if (bound > 10^12, return(bound));
  forprime (p = bound \ 2, bound,
    foreach (idealprimedec(K, p, 1), P, bnfisprincipal(K, P, 0));
    if (tried++ >= 50 && getabstime() - start >= 20, break));
  (getabstime() - start) / tried * bound / log(bound) / 3000 + K.reg / 10^6;
}

\\ A proof is begun only if it should take at most half of the time.
prove_fields(milliseconds) = {
  if (!vecprod(apply(has_units, FIELDS)), return(0));
  if (2000 * vecsum(apply(seconds_to_prove, FIELDS)) > milliseconds, return(0));
  alarm(max(round(milliseconds / 1000), 1), vecprod([bnfcertify(K) | K <- FIELDS])) === 1;
}

\\ ---- Residues

\\ The part of a number that is made of some primes.
part_at(number, primes) = vecprod([p^valuation(number, p) | p <- primes]);

residue_group(rows, primes, spared) = {
  addprimes(primes);
  my(groups = vector(#FIELDS, i, idealstar(FIELDS[i], ideal_in_field(i, rows), 2)), orders, number = #MODULI + 1);
  orders = [[d / part_at(d, spared) | d <- G.cyc] | G <- groups];
  listput(MODULI, [groups, orders, [part_at(lcm(G.cyc), spared) | G <- groups]]);
  [[concat(orders)],
    concat(vector(#FIELDS, i, [element(i, g, 1) | g <- groups[i].gen])),
    for_units((i, u) -> concat(vector(#FIELDS, j, if (j == i, logarithm(number, i, u), 0 * orders[j]))))];
}

\\ The logarithm of a product in field i. A power of it has no part left at the spared primes, so PARI does no work there.
logarithm(number, i, product) = {
  my([groups, orders, powers] = MODULI[number], exponents);
  if (!#orders[i], return([]));
  exponents = ideallog(FIELDS[i], power(product, powers[i]), groups[i]);
  vector(#orders[i], j, lift(Mod(exponents[j], orders[i][j]) / powers[i]));
}

power(product, e) = if (#product~ && e != 1, matconcat([product[, 1], e * product[, 2]]), product);
times(a, b) = if (!#a~, b, !#b~, a, concat(a~, b~)~);
alone(x) = Mat([x, 1]);

\\ The logarithm of the element whose part in field i is product(i).
whole_logarithm(number, product) = concat(vector(#FIELDS, i, logarithm(number, i, product(i))));

logarithms(number, elements) = [whole_logarithm(number, i -> alone(in_field(i, x))) | x <- elements];

unit_residues(rows) = {
  for_units((i, u) ->
    my(K = FIELDS[i], primes = idealfactor(K, ideal_in_field(i, rows))[, 1], radical, residue = 1);
    if (u === ROOTS[i][2], residue = nffactorback(K, u),
      #primes, radical = matconcat([primes, vectorv(#primes, j, 1)]);
        residue = idealchinese(K, radical, [residue_at(K, u, P) | P <- primes~]));
    element(i, residue, 1));
}

\\ A product that is prime to P, modulo P. Its factors need not be, so the same uniformiser is divided out of each.
residue_at(K, product, P) = {
  my(field = nfmodprinit(K, P), residue = nfmodpr(K, 1, field), unit);
  for (j = 1, #product~,
    nfeltval(K, product[j, 1], P, &unit);
    residue *= nfmodpr(K, unit, field)^product[j, 2]);
  nfmodprlift(K, residue, field);
}

\\ ---- Ideal classes

\\ A small ideal of field i that is prime to N, in the class with these exponents. It is the same at each call.
representative(i, exponents, N) = {
  my(K = FIELDS[i], reduced = vector(#exponents, j, exponents[j] % CYCLES[i][j]), ideal);
  if (!reduced, return(matid(#K.zk)));
  setrand(1);
  ideal = idealred(K, idealfactorback(K, CLASSES[i], reduced, 1));
  idealmul(K, ideal, idealcoprime(K, ideal, N));
}

class_ideal(exponents, N) = {
  my(parts = runs(exponents, CYCLES));
  concat(vector(#FIELDS, i, [element(i, b, 0) | b <- Vec(representative(i, parts[i], N))]));
}

\\ A product that generates an ideal of field i, or 0. The generator of another class could be huge, so the class comes first.
generator(i, ideal) = {
  my(K = FIELDS[i]);
  if (!has_units(K), return(shortest_generator(K, ideal)));
  if (#K.cyc && bnfisprincipal(K, ideal, 0), 0, bnfisprincipal(K, ideal, 6)[2]);
}

\\ The same in an imaginary quadratic field: the ideal is principal if its reduced norm form begins with 1.
shortest_generator(K, ideal) = {
  my([a, b, c] = [nfeltnorm(K, ideal * v) / matdet(ideal) | v <- [[1, 0]~, [1, 1]~, [0, 1]~]]);
  my([reduced, change] = qfbredsl2(Qfb(a, b - a - c, c)));
  if (Vec(reduced)[1] == 1, alone(ideal * change[, 1]), 0);
}

\\ A generator of the product of powers of the representatives of the generating classes, divided by its own representative.
ratio(i, exponents, N) = {
  my(K = FIELDS[i], factors, ideal, product);
  if (!exponents, return(alone(1)));
  factors = [[representative(i, Vec(e), N), factor(1)] | e <- Vec(matid(#exponents))];
  [ideal, product] = idealfactorback(K, factors, exponents, 1);
  times(product, generator(i, idealdiv(K, ideal, representative(i, exponents, N))));
}

class_relation(exponents, N) = {
  my(parts = runs(exponents, CYCLES), ratios = vector(#FIELDS, i, ratio(i, parts[i], N)));
  vector(#MODULI, number, whole_logarithm(number, i -> ratios[i]));
}

regulator(bits) = my(lost); round(vecprod([if (has_units(K), K.reg, 1) | K <- FIELDS]) << bits, &lost);

\\ ---- Generators of one principal ideal

find_generator(rows) = {
  GENERATOR = vector(#FIELDS, i, generator(i, ideal_in_field(i, rows)));
  !#[part | part <- GENERATOR, part === 0];
}

logarithms_over_generator(elements) = {
  vector(#MODULI, number,
    whole_logarithm(number, i -> times(alone(in_field(i, elements[number])), power(GENERATOR[i], -1))));
}

has_negative_norm(i, product) = sum(j = 1, #product~, product[j, 2] * (nfeltnorm(FIELDS[i], product[j, 1]) < 0)) % 2;
negative_norms() = concat(for_units(has_negative_norm), sum(i = 1, #FIELDS, has_negative_norm(i, GENERATOR[i])) % 2);

\\ The number of bits of the longest integer in something.
length_of(x) = if (x == 0, 0, exponent(numerator(x, 1)) + exponent(denominator(x, 1)) + 1);

\\ For each of some products in field i, a column with the logarithms of its absolute values at all embeddings of the algebra.
\\ A conjugate of a factor can be as small as its norm allows, which decides the precision of the embeddings.
sizes(i, products, bits) = {
  my(K = FIELDS[i], factors = [[nfalgtobasis(K, a) | a <- product[, 1]~] | product <- products], embeddings, logs);
  localbitprec(bits + #K.zk * (length_of(concat(factors)) + length_of(K.disc) + #K.zk));
  embeddings = nfnewprec(K.nf)[5][1];
  vector(#products, k,
    logs = vectorv(K.r1 + K.r2);
    for (j = 1, #factors[k], logs += products[k][j, 2] * log(bitprecision(1. * abs(embeddings * factors[k][j]), bits)));
    concat(vector(#FIELDS, j, if (j == i, concat(logs, logs[K.r1 + 1..#logs]), vectorv(#FIELDS[j].zk)))));
}

\\ The value of a product, by one squaring for each bit of the exponents. So no step is much larger than the factors and the result.
expanded(K, product) = {
  my(merged = matreduce(product), exponents = merged[, 2], value = 1);
  forstep (bit = length_of(exponents) - 1, 0, -1,
    merged[, 2] = [sign(e) * bittest(abs(e), bit) | e <- exponents~]~;
    value = nfeltmul(K, nfeltpow(K, value, 2), nffactorback(K, merged)));
  value;
}

\\ The exponents are moved by a lattice vector that is close to the logarithm of the generator (Babai's rounding).
small_generator(exponents, lattice, limit) = {
  my(r = #FIELDS, depth = length_of(lattice), products = vector(r, i, concat([GENERATOR[i]], UNITS[i])), lost);
  my(bits = 128 + 4 * depth + length_of(exponents) + 2 * length_of([product[, 2] | product <- concat(products)]));
  my(logs = vector(r, i, sizes(i, products[i], bits)), units = concat([field[^1] | field <- logs]));
  my(target = vecsum([field[1] | field <- logs]), moves, steps);
  exponents = exponents~;
  if (#units,
    units = matconcat(concat(vector(r, i, 0 * target), units));
    moves = columns(lattice[r + 1..#lattice]);
    moves *= qflll(round(units * moves << (depth + 32), &lost));
    steps = units * moves;
    exponents -= moves * round(matsolve(steps~ * steps, steps~ * (target + units * exponents)), &lost);
    target += units * exponents);
  if (vecmax(target) > limit * log(2), return([]));
  products = GENERATOR;
  units = for_units((i, u) -> [i, u]);
  for (k = 1, #units, my([i, u] = units[k]); products[i] = times(products[i], power(u, exponents[k])));
  glued(vector(r, i, expanded(FIELDS[i], products[i])));
}

\\ ---- For polarisations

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

all_logarithms(elements) = [concat(vector(#MODULI, number, logarithms(number, [x])[1])) | x <- elements];

quotient_logarithms(x, numbers, divisors) = {
  vector(#numbers, k, whole_logarithm(numbers[k] + 1, i -> [in_field(i, x), 1; in_field(i, divisors[k]), -1]));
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

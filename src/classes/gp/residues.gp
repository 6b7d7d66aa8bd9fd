\\ The groups (O/F)^* of units modulo an ideal F, and logarithms in them.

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

\\ The logarithm of the element whose part in field i is product(i).
whole_logarithm(number, product) = concat(vector(#FIELDS, i, logarithm(number, i, product(i))));

logarithms(number, elements) = [whole_logarithm(number, i -> alone(in_field(i, x))) | x <- elements];

all_logarithms(elements) = [concat(vector(#MODULI, number, logarithms(number, [x])[1])) | x <- elements];

quotient_logarithms(x, numbers, divisors) = {
  vector(#numbers, k, whole_logarithm(numbers[k] + 1, i -> [in_field(i, x), 1; in_field(i, divisors[k]), -1]));
}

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

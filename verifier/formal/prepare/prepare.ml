(* From a certificate to the witness of Checker.v. A mistake here can lose a proof, but cannot make a false one. *)

module C = Certificate
module V = Verified

let refuse_assumption (q : V.query) cofactor =
  if q.at_primes = None && not (Z.equal cofactor Z.one) then begin
    let has_small_divisor = List.exists (fun d -> Z.divisible cofactor (Z.of_int d)) (List.init 998 (( + ) 2)) in
    if q.among <> Overorders || Z.sign cofactor < 0 || Z.perfect_square cofactor || has_small_divisor then
      Stop.rejected "the primes of the cofactor %s are left out" (Z.to_string cofactor);
    Stop.out_of_scope "it is an assumption that %s is squarefree" (Z.to_string cofactor)
  end

(* A certificate omits a prime of the index or the conductor at which bottom and top agree. The checker wants it. *)
let further_primes (s : Setting.t) listed =
  let defect = Setting.get (V.defect s.n s.model s.plan.plan_condition s.plan.plan_bottom) in
  let excess = match s.plan.plan_top with Some top -> V.excess s.n top.vectors s.plan.plan_bottom | None -> Z.one in
  let without n p = fst (Primality.remove n p) in
  let rest = List.fold_left without defect listed in
  List.filter (fun p -> not (Z.divisible excess p)) (Primality.prime_factors rest)

let witness (statement : V.statement) (certificate : C.t) =
  let query =
    match statement.asked with
    | CountOrders query -> query
    | CountWeakClasses at_primes -> { among = Overorders; at_primes; only = Any }
  in
  if not (V.supported query) then Report.fail UnsupportedQuery;
  refuse_assumption query certificate.cofactor;
  let s = Setting.make statement query.among certificate.statement.algebra in
  let primes = certificate.primes @ further_primes s certificate.primes in
  let primality_proofs = Primality.proofs ~given:certificate.primality primes in
  (* The lists are made by arithmetic modulo these numbers, so they must be prime first. *)
  ignore (Setting.get (V.proved_primes [ Z.of_int 2 ] primality_proofs));
  let section p =
    match List.assoc_opt p certificate.sections with
    | Some (Volumes (descent, (_ :: _ as measured))) -> Either.Left (Measuring.factored s p descent measured)
    | witnesses -> Either.Right (Lists.of_witnesses s p witnesses)
  in
  let with_volumes, (local_tops, sections) =
    match statement.asked with
    | CountOrders _ ->
        let with_volumes, sections = List.partition_map section primes in
        (with_volumes, ([], sections))
    | CountWeakClasses _ -> ([], Chains.of_witnesses s primes certificate.sections)
  in
  {
    V.one_numerators = List.hd s.model.identity_row.numerators;
    one_denominator = s.model.identity_row.denominator;
    is_commutative = s.commutative;
    rounds = s.rounds;
    primality_proofs;
    sections;
    heredity_of = Heredity.witness s query sections;
    with_volumes;
    local_tops;
  }

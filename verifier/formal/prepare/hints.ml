(* The operators for the sieve, made of the primes, radicals, idempotents and operators in a certificate. *)

module C = Certificate
module V = Verified

let none = { V.nilpotent = []; splitting = [] }
let left_by = List.map (fun a -> V.LeftBy a)
let both_sides elements = left_by elements @ List.map (fun a -> V.RightBy a) elements

(* The primes of the top order as lattices. *)
let prime_lattices (s : Setting.t) p top spans =
  let lattice span = V.spanned s.n (V.stacked (V.scaled p top) (Setting.elements s top span)) in
  List.map (fun span -> Setting.get (lattice span)) spans

(* Elements that very likely generate every residue field. The seed is fixed, so runs agree. *)
let generic_elements (s : Setting.t) p =
  let state = Random.State.make [| s.size |] in
  List.init 4 (fun _ -> V.residue p (List.init s.size (fun _ -> Z.of_int (Random.State.bits state))))

(* In a commutative order, the primes split any module into parts that they kill. They lie under those of the top. *)
let of_primes (s : Setting.t) p primes =
  let whole = V.diagonal s.n Z.one in
  let generic = generic_elements s p in
  fun (order : V.frame) ->
    let multiples = V.scaled p order.vectors in
    let add found prime =
      let forms = Setting.coordinates s p prime multiples in
      let inside ideal = List.for_all (V.divisible s.n p) (V.multiply s.n ideal forms) in
      if List.exists inside found then found else V.kernel s.n p whole forms :: found
    in
    let ideals = List.fold_left add [] primes in
    let has_large_field = List.exists (fun ideal -> List.length ideal < s.size - 1) ideals in
    { none with splitting = left_by (List.concat ideals @ if has_large_field then generic else []) }

(* The operator, which may act as a field, and its polynomials, which split the piece if there are several. *)
let of_operator ~one ~inside (operator : C.operator) =
  let theta = V.Plus (LeftBy (inside operator.left), RightBy (inside operator.right)) in
  let horner a higher = V.Plus (Then (higher, theta), LeftBy (V.scale a one)) in
  let value lower = List.fold_right horner lower (V.LeftBy one) in
  theta :: (match operator.factors with [ _ ] -> [] | factors -> List.map value factors)

(* In any algebra an order is a sum of one entry from each block, and inherits the witnesses of these. *)
let of_socles (s : Setting.t) p ~idempotents (entries : C.socle C.entry list) (order : V.frame) =
  let coordinates = Setting.coordinates s p order in
  let one = List.hd (coordinates s.model.identity_row) in
  let central = List.concat_map coordinates idempotents in
  let table = lazy (Setting.get (V.order_table s.n s.model order)) in
  let of_entry block (entry : C.socle C.entry) =
    let inside v = List.hd (coordinates (Setting.elements s entry.basis [ v ])) in
    let in_block v =
      if List.length entries = 1 then inside v
      else V.residue p (V.combine s.n block (V.right_rows s.n (Lazy.force table) (inside v)))
    in
    let radical = List.map in_block entry.witness.nilpotent in
    let operators = List.concat_map (of_operator ~one ~inside) entry.witness.operators in
    (radical, both_sides (List.map inside entry.witness.partition) @ operators)
  in
  let radicals, splitters = List.split (List.map2 of_entry central entries) in
  let radical = V.echelon s.n p (List.concat radicals) in
  { V.nilpotent = both_sides radical; splitting = left_by central @ List.concat splitters }

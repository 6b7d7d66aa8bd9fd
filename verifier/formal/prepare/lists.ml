(* The list of all orders at one prime, in the form that Listing.v checks. *)

module C = Certificate
module V = Verified

let most_orders (s : Setting.t) = (1 lsl 24) / (s.size * s.size) |> max 4096

let check_size s p count =
  if count > most_orders s then
    Stop.out_of_scope "the checker would have to list more than %d orders at %s" (most_orders s) (Z.to_string p)

let bottom (s : Setting.t) = s.plan.plan_bottom

(* The rows over a larger denominator, at their full length. *)
let over (s : Setting.t) denominator (m : V.fractions) =
  let zeros = List.init s.size (fun _ -> Z.zero) in
  List.map (fun row -> V.axpy (Z.div denominator m.denominator) row zeros) m.numerators
let common_denominator s bases =
  List.fold_left (fun d (m : V.fractions) -> Z.lcm d m.denominator) (bottom s).vectors.denominator bases

(* A lattice that does not hold the bottom has no frame here, and needs no hints: the checker refuses it. *)
let listed (s : Setting.t) denominator hermite_rows hints =
  match V.frame_above s.n (bottom s) denominator hermite_rows with
  | Inl frame -> { V.hermite_rows; its_hints = hints frame }
  | Inr _ -> { V.hermite_rows; its_hints = Hints.none }

(* Larger orders come first. *)
let section (s : Setting.t) p denominator orders =
  let volume (order : V.listed_order) = (V.pivot_product s.n order.hermite_rows, order) in
  let sorted = List.stable_sort (fun (a, _) (b, _) -> Z.compare a b) (List.rev_map volume orders) in
  (* This power of p carries every vector over the denominator into the bottom, if any power does. *)
  let depth = snd (Primality.remove (Z.mul denominator (bottom s).inverse.denominator) p) in
  let orders = List.rev (List.rev_map snd sorted) in
  { V.section_prime = p; section_denominator = denominator; depth = Z.of_int depth; orders }

(* The checker knows no local factors. It gets every sum of one entry from each. *)
let sums (s : Setting.t) p (factors : 'witness C.entry list list) hints =
  let times count factor = check_size s p (count * List.length factor); count * List.length factor in
  ignore (List.fold_left times 1 factors);
  let basis (entry : _ C.entry) = entry.basis in
  let denominator = common_denominator s (List.concat_map (List.rev_map basis) factors) in
  let extend (rows, entries) entry = (V.enlarge s.n rows (over s denominator (basis entry)), entry :: entries) in
  let add_factor partial factor = List.concat_map (fun sum -> List.rev_map (extend sum) factor) partial in
  let start = V.hermite s.n (if factors = [] then over s denominator (bottom s).vectors else []) in
  let order (rows, entries) = listed s denominator rows (hints (List.rev entries)) in
  section s p denominator (List.rev_map order (List.fold_left add_factor [ (start, []) ] factors))

(* A certificate of commutative suborders stops at their index, and the checker needs all orders down to Z + N O.
   They are found by the checker's own search. *)
let climb (s : Setting.t) p (top : V.frame) hints =
  let denominator = common_denominator s [ top.vectors ] in
  let seen = ref V.empty_store in
  let count = ref 0 in
  let pending = Queue.create () in
  let note rows =
    if not (V.stored !seen rows) then begin
      incr count;
      check_size s p !count;
      seen := V.put !seen rows;
      Queue.add rows pending
    end;
    true
  in
  let rec visit found =
    match Queue.take_opt pending with
    | None -> found
    | Some hermite_rows ->
        let frame = Setting.get (V.frame_above s.n (bottom s) denominator hermite_rows) in
        let its_hints = hints frame in
        let table = Setting.get (V.order_table s.n s.model frame) in
        (match V.search s.n p s.commutative note frame table top.inverse its_hints with
        | Inl () -> ()
        | Inr failure -> Report.fail (InSection (p, failure)));
        visit ({ V.hermite_rows; its_hints } :: found)
  in
  ignore (note (V.hermite s.n (over s denominator (bottom s).vectors)));
  section s p denominator (visit [])

(* The idempotent of a block is written in the basis of its smallest entry. *)
let idempotent s (block : C.block) =
  let is_bottom (entry : _ C.entry) = entry.exponent = 0 in
  let basis = match List.find_opt is_bottom block.orders with Some entry -> entry.basis | None -> (bottom s).vectors in
  Setting.elements s basis [ block.idempotent ]

let of_witnesses (s : Setting.t) p (witnesses : C.witnesses option) =
  match witnesses with
  | None -> sums s p [] (fun _ _ -> Hints.none)
  | Some (Modules _) -> Stop.rejected "the witnesses at %s are for weak classes" (Z.to_string p)
  | Some (General blocks) ->
      let idempotents = List.map (idempotent s) blocks in
      sums s p (List.map (fun (block : C.block) -> block.orders) blocks) (Hints.of_socles s p ~idempotents)
  | Some (Commutative { top; primes; local_factors } | Volumes ({ top; primes; local_factors }, _)) -> (
      let hints = Hints.of_primes s p (Hints.prime_lattices s p top primes) in
      match s.plan.plan_condition with
      | HasIndex (order, _) -> climb s p order hints
      | _ -> sums s p local_factors (fun _ -> hints))

(* Decoders that read both encodings of docs/certificate.md, so that the grammar is written once. *)

type cursor = { bytes : string; mutable at : int }
type 'a t = { binary : cursor -> 'a; json : Json.t -> 'a }

let expected what = Stop.unreadable "%s was expected" what
let too_long () = Stop.out_of_scope "an integer exceeds the limit of 2^22 bits or 1,250,000 digits"
let is_decimal text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text
let map f d = { binary = (fun c -> f (d.binary c)); json = (fun j -> f (d.json j)) }

let need c count =
  if count > String.length c.bytes - c.at then Stop.unreadable "it ends too early, or is no certificate"

let take c count =
  need c count;
  c.at <- c.at + count;
  String.sub c.bytes (c.at - count) count

let byte c = Char.code (take c 1).[0]

let nat =
  let small z = if Z.fits_int z then Z.to_int z else Stop.unreadable "a length or position is too large" in
  let binary c =
    match byte c with
    | first when first < 251 -> first
    | first when first < 254 -> small (Z.of_bits (take c (2 lsl (first - 251))))
    | _ -> expected "a natural number"
  in
  let json = function
    | Json.Word digits when is_decimal digits -> small (Z.of_string digits)
    | _ -> expected "a natural number"
  in
  { binary; json }

let text =
  { binary = (fun c -> take c (nat.binary c)); json = (function Json.Text s -> s | _ -> expected "a string") }

let integer =
  let binary c =
    let bytes = text.binary c in
    if String.length bytes > 1 lsl 19 then too_long ();
    if bytes = "" then Z.zero else Z.signed_extract (Z.of_bits bytes) 0 (8 * String.length bytes)
  in
  let json tree =
    let s = text.json tree in
    let digits = if String.starts_with ~prefix:"-" s then String.sub s 1 (String.length s - 1) else s in
    if String.length digits > 1_250_000 then too_long ();
    if is_decimal digits then Z.of_string_base 10 s else expected "an integer as a decimal string"
  in
  { binary; json }

let list item =
  let binary c =
    let count = nat.binary c in
    need c count;
    let rec read left found = if left = 0 then List.rev found else read (left - 1) (item.binary c :: found) in
    read count []
  in
  let json = function Json.Array items -> List.rev (List.rev_map item.json items) | _ -> expected "an array" in
  { binary; json }

let option item =
  let binary c = match byte c with 0 -> None | 1 -> Some (item.binary c) | _ -> expected "the byte 0 or 1" in
  { binary; json = (function Json.Word "null" -> None | tree -> Some (item.json tree)) }

let pair first second =
  let binary c =
    let a = first.binary c in
    (a, second.binary c)
  in
  { binary; json = (function Json.Array [ a; b ] -> (first.json a, second.json b) | _ -> expected "a pair") }

(* A case of a choice that has no data. *)
let just value =
  { binary = (fun _ -> value); json = (function Json.Word "null" -> value | _ -> expected "a bare name") }

let choice cases =
  let unknown () = expected ("one of " ^ String.concat ", " (List.map fst cases)) in
  let named name = match List.assoc_opt name cases with Some case -> case | None -> unknown () in
  let binary c = match List.nth_opt cases (nat.binary c) with Some (_, case) -> case.binary c | None -> unknown () in
  let json = function
    | Json.Text name -> (named name).json (Json.Word "null")
    | Json.Object [ (name, data) ] -> (named name).json data
    | _ -> unknown ()
  in
  { binary; json }

(* A record is [record (let+ a = field "a" … and+ b = field "b" … in …)], with the fields in their binary order. *)
type 'a fields = { names : string list; read : 'a t }

let field name item =
  let json = function
    | Json.Object given -> (
        let tree = Option.value (List.assoc_opt name given) ~default:(Json.Word "null") in
        try item.json tree with Stop.Unreadable cause -> Stop.unreadable "%s: %s" name cause)
    | _ -> expected "an object"
  in
  { names = [ name ]; read = { item with json } }

let ( let+ ) fields f = { fields with read = map f fields.read }

let ( and+ ) a b =
  let json tree =
    let first = a.read.json tree in
    (first, b.read.json tree)
  in
  { names = a.names @ b.names; read = { (pair a.read b.read) with json } }

let record fields =
  let rec check allowed = function
    | [] -> ()
    | (name, _) :: rest when List.mem name allowed -> check (List.filter (( <> ) name) allowed) rest
    | (name, _) :: _ -> Stop.unreadable "the field %S is unknown or repeated" name
  in
  let json tree =
    (match tree with Json.Object given -> check fields.names given | _ -> ());
    fields.read.json tree
  in
  { fields.read with json }

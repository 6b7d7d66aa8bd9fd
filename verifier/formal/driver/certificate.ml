(* The grammar of a certificate, version 1. What the checker finds for itself is read and dropped. *)

open Decode
module V = Verified

type matrix = V.fractions
type vector = Z.t list

type algebra =
  | Polynomial of matrix
  | Quaternion of matrix
  | Matrices of int
  | Group of int list list
  | Table of { products : matrix; one : matrix }

type statement = { algebra : algebra; base : matrix option; order : matrix; query : V.query; count : Z.t }
type operator = { left : vector; right : vector; factors : vector list }
type socle = { nilpotent : vector list; partition : vector list; operators : operator list }
type 'witness entry = { basis : matrix; exponent : int; witness : 'witness }
type block = { idempotent : vector; orders : socle entry list }

type witnesses =
  | Commutative of { top : matrix; primes : vector list list; local_factors : unit entry list list }
  | General of block list

type t = {
  statement : statement;
  primes : Z.t list;
  cofactor : Z.t;
  primality : (Z.t * (Z.t * Z.t) list) list;
  sections : (Z.t * witnesses) list;
}

(* The extracted code takes these numbers for Coq's [positive], so none may pass that is not. *)
let positive what = map (fun z -> if Z.sign z > 0 then z else Stop.rejected "%s is not positive" what) integer
let vector = list integer
let vectors = list vector

let matrix =
  record
    (let+ denominator = field "denominator" (positive "a denominator") and+ numerators = field "rows" vectors in
     { V.denominator; numerators })

let table = record (let+ products = field "products" matrix and+ one = field "one" matrix in Table { products; one })

let algebra =
  choice
    [
      ("polynomial", map (fun f -> Polynomial f) matrix);
      ("quaternion", map (fun ab -> Quaternion ab) matrix);
      ("matrices", map (fun r -> Matrices r) nat);
      ("group", map (fun generators -> Group generators) (list (list nat)));
      ("table", table);
    ]

let range =
  choice
    [
      ("overorders", just V.Overorders);
      ("within", map (fun rows -> V.Within rows) matrix);
      ("suborders", map (fun index -> V.Suborders index) (positive "the index of the suborders"));
      ("conductor", map (fun rows -> V.Conductor rows) matrix);
    ]

let filter =
  choice
    [
      ("minimal", just V.Minimal);
      ("maximal", just V.Maximal);
      ("gorenstein", just V.Gorenstein);
      ("bass", just V.Bass);
      ("hereditary", map (fun () -> Stop.out_of_scope "version 1 has no filter hereditary") (just ()));
    ]

let statement =
  record
    (let+ algebra = field "algebra" algebra
     and+ base = field "base" (option matrix)
     and+ order = field "order" matrix
     and+ among = field "range" range
     and+ at_primes = field "primes" (option vector)
     and+ only = field "only" (option filter)
     and+ count = field "count" integer in
     { algebra; base; order; query = { V.among; at_primes; only = Option.value only ~default:V.Any }; count })

let entry witness =
  record
    (let+ basis = field "basis" matrix
     and+ exponent = field "exponent" nat
     and+ _ = field "closure" (option vector)
     and+ witness = field "witness" witness in
     { basis; exponent; witness })

let descent =
  let prime = record (let+ span = field "span" vectors and+ _ = field "generator" vector in span) in
  let orders = list (entry (map ignore (list nat))) in
  let factor = record (let+ _ = field "prime" nat and+ orders = field "orders" orders in orders) in
  record
    (let+ top = field "top" matrix
     and+ primes = field "primes" (list prime)
     and+ local_factors = field "factors" (list factor) in
     Commutative { top; primes; local_factors })

let operator =
  record
    (let+ _ = field "piece" (pair nat nat)
     and+ left = field "left" vector
     and+ right = field "right" vector
     and+ factors = field "factors" vectors in
     { left; right; factors })

let socle =
  record
    (let+ nilpotent = field "nilpotent" vectors
     and+ partition = field "partition" vectors
     and+ operators = field "operators" (list operator) in
     { nilpotent; partition; operators })

let block =
  record
    (let+ idempotent = field "idempotent" vector and+ orders = field "orders" (list (entry socle)) in
     { idempotent; orders })

let witnesses = choice [ ("commutative", descent); ("general", map (fun blocks -> General blocks) (list block)) ]

(* These two come first, so that nothing of another version is read as version 1. *)
let header =
  let format = "overorders-certificate" in
  let name = map (fun name -> if name <> format then expected ("the name " ^ format)) text in
  let+ () = field "format" name and+ version = field "version" nat in
  match version with
  | 1 -> ()
  | 2 -> Stop.out_of_scope "the certificate has version 2, which F_q[t], weak classes and some filters need; only version 1 is covered"
  | other -> Stop.unreadable "its version is %d, and this checker reads version 1" other

let certificate =
  let with_prime name data = record (let+ prime = field "prime" integer and+ data = field name data in (prime, data)) in
  record
    (let+ () = header
     and+ statement = field "statement" statement
     and+ factorisation = field "factorisation" (list (with_prime "exponent" nat))
     and+ cofactor = field "cofactor" integer
     and+ primality = field "primality" (list (with_prime "bases" (list (pair integer integer))))
     and+ sections = field "sections" (list (with_prime "witnesses" witnesses)) in
     { statement; primes = List.map fst factorisation; cofactor; primality; sections })

let contents path =
  let buffer = Buffer.create 65536 in
  try
    let channel = if path = "-" then stdin else open_in_bin path in
    try
      while Buffer.length buffer < 1 lsl 30 do Buffer.add_channel buffer channel 65536 done;
      Stop.out_of_scope "the file reaches the limit of 1 GiB"
    with End_of_file -> close_in channel; Buffer.contents buffer
  with Sys_error cause -> Stop.unreadable "%s" cause

let read path =
  let bytes = contents path in
  match Json.text_of bytes with
  | Some text ->
      let tree = Json.parse text in
      header.read.json tree;
      certificate.json tree
  | None ->
      let cursor = { bytes; at = 0 } in
      let result = certificate.binary cursor in
      let rest = String.length bytes - cursor.at in
      if rest > 0 then Stop.unreadable "%d bytes follow its end" rest else result

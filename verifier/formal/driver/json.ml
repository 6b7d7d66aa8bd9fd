(* JSON text as a tree. *)

type t =
  | Word of string (* a number, true, false or null *)
  | Text of string
  | Array of t list
  | Object of (string * t) list

let deepest = 64

let is_blank = String.contains " \t\r\n"

(* The text of a file in UTF-8 or UTF-16, if it begins as a JSON object. *)
let text_of bytes =
  let byte i = if i < String.length bytes then Char.code bytes.[i] else -1 in
  let narrow ~low ~high =
    let unit i = if byte ((2 * i) + high) = 0 then bytes.[(2 * i) + low] else '?' in
    String.init ((String.length bytes - min low high) / 2) unit
  in
  let text =
    match (byte 0, byte 1, byte 2) with
    | 0xef, 0xbb, 0xbf -> String.sub bytes 3 (String.length bytes - 3)
    | 0xff, 0xfe, _ -> narrow ~low:2 ~high:3
    | 0xfe, 0xff, _ -> narrow ~low:3 ~high:2
    | _, 0, _ -> narrow ~low:0 ~high:1
    | 0, _, _ -> narrow ~low:1 ~high:0
    | _ -> bytes
  in
  let rec opens i = i < String.length text && (text.[i] = '{' || (is_blank text.[i] && opens (i + 1))) in
  if opens 0 then Some text else None

let parse text =
  let at = ref 0 in
  let fail expected = Stop.unreadable "%s was expected at character %d" expected !at in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let take wanted =
    let first = !at in
    while wanted (peek ()) do incr at done;
    String.sub text first (!at - first)
  in
  let skip_blanks () = ignore (take is_blank) in
  let accept mark = skip_blanks (); peek () = mark && (incr at; true) in
  let expect mark = if not (accept mark) then fail (Printf.sprintf "'%c'" mark) in
  let next () = if peek () < ' ' then fail "the end of a string" else (incr at; text.[!at - 1]) in
  (* All text in a certificate is ASCII. Any other character becomes a question mark, and fails later. *)
  let escaped () =
    if next () <> 'u' then '?'
    else
      let digits = String.init 4 (fun _ -> next ()) in
      match int_of_string_opt ("0x" ^ digits) with Some code when code < 128 -> Char.chr code | _ -> '?'
  in
  let quoted () =
    let found = Buffer.create 16 in
    expect '"';
    while peek () <> '"' do
      Buffer.add_char found (match next () with '\\' -> escaped () | plain -> plain)
    done;
    incr at;
    Buffer.contents found
  in
  let items close item =
    let rec more found =
      let found = item () :: found in
      if accept ',' then more found else (expect close; List.rev found)
    in
    if accept close then [] else more []
  in
  let rec value depth =
    if depth > deepest then Stop.unreadable "it is nested more than %d deep" deepest;
    let field () =
      let name = quoted () in
      expect ':';
      (name, value (depth + 1))
    in
    if accept '{' then Object (items '}' field)
    else if accept '[' then Array (items ']' (fun () -> value (depth + 1)))
    else if peek () = '"' then Text (quoted ())
    else
      match take (function 'a' .. 'z' | '0' .. '9' | 'E' | '+' | '-' | '.' -> true | _ -> false) with
      | "" -> fail "a value"
      | word -> Word word
  in
  let tree = value 0 in
  skip_blanks ();
  if !at < String.length text then fail "the end of the file";
  tree

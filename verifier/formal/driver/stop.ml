(* The three ways to end without a count. *)

exception Rejected of string (* status 1 *)
exception Unreadable of string (* status 2 *)
exception Out_of_scope of string (* status 4 *)

let rejected format = Printf.ksprintf (fun cause -> raise (Rejected cause)) format
let unreadable format = Printf.ksprintf (fun cause -> raise (Unreadable cause)) format
let out_of_scope format = Printf.ksprintf (fun cause -> raise (Out_of_scope cause)) format

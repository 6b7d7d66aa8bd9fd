(* Coq's natural numbers stay unary in the extracted code, so they cannot overflow. *)

let rec of_int k = if k <= 0 then Verified.O else Verified.S (of_int (k - 1))
let rec to_int = function Verified.O -> 0 | Verified.S k -> 1 + to_int k

include "lcg_order.mzn";

predicate fzn_value_precede_chain_int_reif(
  array [int] of int: order,
  array [int] of var int: xs,
  var bool: b
) =
  let { array [int] of int: chain = array1d(order) } in
  b <-> forall (i in 2..length(chain)) (lcg_precedes(chain[i - 1], chain[i], xs));

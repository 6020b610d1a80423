include "lcg_order.mzn";

predicate fzn_value_precede_int_reif(int: before, int: after, array [int] of var int: xs, var bool: b) =
  b <-> lcg_precedes(before, after, xs);

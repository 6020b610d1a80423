include "lcg.mzn";

predicate fzn_minimum_arg_int(array [int] of var int: xs, var int: idx) =
  idx in index_set(xs) /\ lcg_arg_min(idx, xs, lcg_first(index_set(xs)));

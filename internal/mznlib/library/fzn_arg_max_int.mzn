include "lcg.mzn";

predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: idx) =
  idx in index_set(xs) /\ lcg_arg_max(idx, xs, lcg_first(index_set(xs)));

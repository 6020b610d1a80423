include "lcg.mzn";

predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: idx) =
  idx in index_set(xs) /\ lcg_arg_max(idx, xs, lcg_first(index_set(xs)));

predicate fzn_maximum_arg_int_reif(array [int] of var int: xs, var int: idx, var bool: b) =
  if length(xs) = 0 then
    not b
  else
    let { var index_set(xs): found } in fzn_maximum_arg_int(xs, found) /\ (b <-> found = idx)
  endif;

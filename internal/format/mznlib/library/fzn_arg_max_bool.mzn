include "lcg.mzn";

predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  idx in index_set(xs) /\ lcg_arg_max(idx, [bool2int(x) | x in xs], lcg_first(index_set(xs)));

predicate fzn_maximum_arg_bool_reif(array [int] of var bool: xs, var int: idx, var bool: b) =
  if length(xs) = 0 then
    not b
  else
    let { var index_set(xs): found } in fzn_maximum_arg_bool(xs, found) /\ (b <-> found = idx)
  endif;

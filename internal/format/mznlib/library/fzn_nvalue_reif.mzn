include "lcg.mzn";

predicate fzn_nvalue_reif(var int: n, array [int] of var int: xs, var bool: b) =
  let { var 0..length(xs): found } in lcg_nvalue(found, xs) /\ (b <-> found = n);

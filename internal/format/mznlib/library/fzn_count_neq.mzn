include "lcg.mzn";

predicate fzn_count_neq(array [int] of var int: xs, var int: value, var int: n) =
  let { var 0..length(xs): found } in lcg_count(xs, value, found) /\ n != found;

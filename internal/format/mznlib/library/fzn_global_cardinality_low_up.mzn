include "lcg.mzn";

% The standard library sends the closed forms here too, and to fzn_global_cardinality.
predicate fzn_global_cardinality_low_up(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of int: lower_bound,
  array [int] of int: upper_bound
) =
  lcg_global_cardinality(xs, cover, [
    let { var max(0, lower_bound[i])..min(length(xs), upper_bound[i]): found } in found
  | i in index_set(cover)
  ]);

include "lcg.mzn";

predicate fzn_cumulative_opt(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity
) =
  let { set of int: tasks = {i | i in index_set(start) where ub(occurs(start[i])) > 0} } in
  if length(start) = 0 then
    true
  else
    lcg_cumulative(
      [deopt(start[i]) | i in tasks], [duration[i] | i in tasks], [resource[i] | i in tasks],
      [occurs(start[i]) | i in tasks], capacity
    )
  endif;

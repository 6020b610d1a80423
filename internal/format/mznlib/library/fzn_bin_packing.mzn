include "lcg.mzn";

% Where the bins are too many to give each a load, a bin is a moment in a schedule.
predicate fzn_bin_packing(int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if length(bin) = 0 then
    true
  elseif lcg_is_narrow(bin) then
    let { array [lb_array(bin)..ub_array(bin)] of var 0..capacity: load } in
    lcg_bin_packing(bin, weight, load, lb_array(bin))
  else
    lcg_cumulative(bin, [1 | w in weight], weight, [true | w in weight], capacity)
  endif;

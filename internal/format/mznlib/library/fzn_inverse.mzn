include "lcg.mzn";

predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  if length(f) = length(invf) then
    lcg_inverse(f, invf, lcg_first(index_set(f)), lcg_first(index_set(invf)))
  else
    false
  endif;

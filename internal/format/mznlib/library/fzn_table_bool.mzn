include "lcg.mzn";

predicate fzn_table_bool(array [int] of var bool: xs, array [int, int] of bool: tuples) =
  if length(xs) = 0 then
    true
  else
    lcg_table([bool2int(x) | x in xs], [bool2int(t) | t in tuples])
  endif;

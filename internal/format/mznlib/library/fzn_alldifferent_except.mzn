include "lcg.mzn";

% Any exception stands for all of them.
predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  if card(except) = 0 then
    lcg_all_different(xs)
  elseif card(except) = 1 then
    lcg_all_different_except(xs, min(except))
  else
    lcg_all_different_except([if x in except then min(except) else x endif | x in xs], min(except))
  endif;

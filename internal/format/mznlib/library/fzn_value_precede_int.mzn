include "lcg.mzn";

predicate fzn_value_precede_int(int: before, int: after, array [int] of var int: xs) =
  lcg_value_precede(xs, [before, after]);

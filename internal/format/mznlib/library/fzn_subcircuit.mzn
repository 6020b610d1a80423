include "lcg.mzn";

predicate fzn_subcircuit(array [int] of var int: xs) =
  lcg_subcircuit(xs, lcg_first(index_set(xs)));

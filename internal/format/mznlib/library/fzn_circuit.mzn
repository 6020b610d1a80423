include "lcg.mzn";

predicate fzn_circuit(array [int] of var int: xs) =
  lcg_circuit(xs, lcg_first(index_set(xs)));

include "lcg_automata.mzn";

predicate fzn_mdd(
  array [int] of var int: xs,
  int: N,
  array [int] of int: level,
  int: E,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to
) =
  lcg_mdd(xs, lcg_mdd_edges(length(xs), level, from, label, to));

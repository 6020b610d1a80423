include "lcg.mzn";

predicate fzn_disjunctive_strict(array [int] of var int: start, array [int] of var int: duration) =
  forall (d in duration) (d >= 0) /\
  lcg_disjunctive_strict(start, duration, [true | i in index_set(start)]);

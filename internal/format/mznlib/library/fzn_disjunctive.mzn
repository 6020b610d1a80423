include "lcg.mzn";

predicate fzn_disjunctive(array [int] of var int: start, array [int] of var int: duration) =
  forall (d in duration) (d >= 0) /\
  lcg_disjunctive(start, duration, [true | i in index_set(start)]);

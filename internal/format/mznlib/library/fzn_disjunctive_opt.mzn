include "lcg.mzn";

predicate fzn_disjunctive_opt(array [int] of var opt int: start, array [int] of var int: duration) =
  let { set of int: tasks = {i | i in index_set(start) where ub(occurs(start[i])) > 0} } in
  forall (d in duration) (d >= 0) /\
  lcg_disjunctive(
    [deopt(start[i]) | i in tasks], [duration[i] | i in tasks], [occurs(start[i]) | i in tasks]
  );

include "lcg.mzn";

predicate fzn_regular(
  array [int] of var int: xs,
  int: Q,
  int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F
) =
  lcg_regular(xs, Q, S, 1, q0, array1d(d), [q | q in 1..Q where q in F]);

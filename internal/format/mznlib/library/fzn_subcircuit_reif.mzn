include "lcg_routes.mzn";

predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) = 0 then
    b
  else
    let {
      set of int: nodes = index_set(xs);
      var nodes: start = max (i in nodes) (if xs[i] != i then i else min(nodes) endif);
    } in
    lcg_subcircuit_imp(xs, min(nodes), b) /\
    (b <-> lcg_returns_after(xs, start, sum (i in nodes) (xs[i] != i)))
  endif;

include "lcg_graphs.mzn";

% As in the standard definition, a chosen arc needs its head, but not its tail.
predicate fzn_dag(array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es) =
  forall (e in index_set(es)) (es[e] -> ns[to[e]]) /\
  lcg_acyclic([true | n in ns], es, lcg_ends(from, ns), lcg_ends(to, ns));

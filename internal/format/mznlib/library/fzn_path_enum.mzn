include "lcg_graphs.mzn";

predicate fzn_path(array [int] of int: from, array [int] of int: to, var int: source, var int: sink, array [int] of var bool: ns, array [int] of var bool: es) =
  lcg_is_path(from, to, source, sink, ns, es);

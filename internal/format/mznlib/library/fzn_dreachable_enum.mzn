include "lcg_graphs.mzn";

predicate fzn_dreachable(array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns, array [int] of var bool: es) =
  lcg_is_reached(from, to, root, ns, es);

% The graph constraints, with nodes numbered as ns is indexed.
include "lcg.mzn";

function array [int] of int: lcg_ends(array [int] of int: ends, array [int] of var bool: ns) =
  [n - lcg_first(index_set(ns)) | n in ends];

% How many of the chosen edges have a node for the given end.
function var int: lcg_degree(array [int] of int: ends, array [int] of var bool: es, int: n) =
  sum (e in index_set(es) where ends[e] = n) (es[e]);

predicate lcg_is_connected(array [int] of int: from, array [int] of int: to, array [int] of var bool: ns, array [int] of var bool: es) =
  lcg_connected(ns, es, lcg_ends(from, ns), lcg_ends(to, ns));

predicate lcg_is_reached(array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns, array [int] of var bool: es) =
  root in index_set(ns) /\
  lcg_reachable(ns, es, lcg_ends(from, ns), lcg_ends(to, ns), [root = n | n in index_set(ns)]);

predicate lcg_is_tree(array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns, array [int] of var bool: es) =
  ns[root] /\ sum(es) = sum(ns) - 1 /\
  lcg_is_connected(from, to, ns, es) /\
  lcg_forest(ns, es, lcg_ends(from, ns), lcg_ends(to, ns));

predicate lcg_is_dtree(array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns, array [int] of var bool: es) =
  lcg_is_reached(from, to, root, ns, es) /\
  forall (n in index_set(ns)) (lcg_degree(to, es, n) + (root = n) = ns[n]);

predicate lcg_is_dpath(array [int] of int: from, array [int] of int: to, var int: source, var int: sink, array [int] of var bool: ns, array [int] of var bool: es) =
  lcg_is_dtree(from, to, source, ns, es) /\ lcg_is_dtree(to, from, sink, ns, es);

predicate lcg_is_path(array [int] of int: from, array [int] of int: to, var int: source, var int: sink, array [int] of var bool: ns, array [int] of var bool: es) =
  ns[sink] /\ lcg_is_tree(from, to, source, ns, es) /\
  forall (n in index_set(ns)) (
    lcg_degree(from, es, n) + lcg_degree(to, es, n) + (source = n) + (sink = n) = 2 * ns[n]
  );

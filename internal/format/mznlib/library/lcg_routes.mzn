include "lcg.mzn";

% The nodes after 1, 2, ... steps from start, as many as there are nodes. A successor that is no
% node leads back to start.
function array [int] of var int: lcg_walk(array [int] of var int: xs, var int: start)
  :: promise_total =
  let {
    array [0..length(xs)] of var index_set(xs): node;
    array [int] of var int: next =
      array1d(index_set(xs), [if x in index_set(xs) then x else start endif | x in xs]);
    constraint node[0] = start;
    constraint forall (i in 1..length(xs)) (node[i] = next[node[i - 1]]);
  } in [node[i] | i in 1..length(xs)];

% Whether the walk from start first comes back after so many steps, and every successor is a node.
predicate lcg_returns_after(array [int] of var int: xs, var int: start, var int: steps) =
  let { array [int] of var int: node = lcg_walk(xs, start) } in
  forall (x in xs) (x in index_set(xs)) /\
  forall (i in index_set(node)) ((i < steps -> node[i] != start) /\ (i = steps -> node[i] = start));

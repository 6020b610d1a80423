include "lcg.mzn";

% The states of an automaton before and after each of xs, with 0 for failure. They count from 1
% whatever the rows of d do.
function array [int] of var int: lcg_states(array [int] of var int: xs, array [int, int] of int: d, int: q0)
  :: promise_total =
  let {
    int: Q = card(index_set_1of2(d));
    array [int, int] of int: next = array2d(1..Q, index_set_2of2(d), d);
    array [int] of var int: word = array1d(xs);
    array [0..length(xs)] of var 0..Q: state;
    constraint state[0] = q0;
    constraint forall (i in index_set(word)) (state[i] = next[state[i - 1], word[i]] default 0);
  } in state;

predicate lcg_regular_iff(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  lcg_regular_imp(xs, Q, card(S), lcg_first(S), q0, array1d(d), [q | q in 1..Q where q in F], b) /\
  (b <-> lcg_states(xs, d, q0)[length(xs)] in F diff {0});

% An edge of lcg_mdd for each range of a label.
function array [int] of int: lcg_edges(int: layer, int: from, int: to, set of int: label) =
  let { array [int] of int: ends = set_to_ranges(label) } in
  [number | r in 1..length(ends) div 2, number in [layer, from, to, ends[2 * r - 1], ends[2 * r]]];

function array [int] of int: lcg_mdd_edges(
  int: depth,
  array [int] of int: level,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to
) = [
  number
| e in index_set(from) where level[from[e]] in 1..depth,
  number in lcg_edges(level[from[e]] - 1, from[e], to[e], label[e])
];

% Whether a path that spells a prefix of xs takes each edge of a diagram.
function array [int] of var bool: lcg_taken(
  array [int] of var int: xs,
  int: N,
  array [int] of int: level,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to
) :: promise_total =
  let {
    set of int: edges = index_set(from);
    array [1..N] of var bool: reached;
    array [edges] of var bool: taken =
      array1d(edges, [reached[from[e]] /\ xs[level[from[e]]] in label[e] | e in edges]);
    constraint forall (n in 1..N) (reached[n] <-> n = 1 \/ exists (e in edges where to[e] = n) (taken[e]));
  } in taken;

% The symbols on which a nondeterministic automaton can go from one state to another.
function array [int, int] of set of int: lcg_nfa_labels(int: Q, array [int, int] of set of int: d) =
  let { array [int, int] of set of int: next = array2d(1..Q, index_set_2of2(d), d) } in
  array2d(1..Q, 1..Q, [{s | s in index_set_2of2(d) where q in next[p, s]} | p, q in 1..Q]);

% The automaton unrolled into a diagram, where state q after i symbols is node i * Q + q.
predicate lcg_nfa(array [int] of var int: xs, int: Q, array [int, int] of set of int: d, int: q0, set of int: F) =
  let {
    int: n = length(xs);
    array [int, int] of set of int: label = lcg_nfa_labels(Q, d);
  } in
  if n = 0 then
    q0 in F
  else
    lcg_mdd(xs, [
      number
    | i in 0..n - 1, p in if i = 0 then {q0} else 1..Q endif, q in if i = n - 1 then F else 1..Q endif,
      number in lcg_edges(
        i, if i = 0 then 1 else i * Q + p endif, if i = n - 1 then 0 else (i + 1) * Q + q endif, label[p, q]
      )
    ])
  endif;

predicate lcg_nfa_iff(
  array [int] of var int: xs,
  int: Q,
  array [int, int] of set of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  let {
    array [int] of var int: word = array1d(xs);
    array [int, int] of set of int: label = lcg_nfa_labels(Q, d);
    array [0..length(xs), 1..Q] of var bool: reached;
  } in
  forall (q in 1..Q) (reached[0, q] = (q = q0)) /\
  forall (i in index_set(word), q in 1..Q) (
    reached[i, q] <-> exists (p in 1..Q where label[p, q] != {}) (reached[i - 1, p] /\ word[i] in label[p, q])
  ) /\
  (b <-> exists (q in F) (reached[length(xs), q]));

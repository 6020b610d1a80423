% MiniZinc 2.6.4 has no reified form under this name, and would try to reify lcg_regular.
predicate fzn_regular_set_reif(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  let {
    array [int] of var int: word = array1d(xs);
    array [0..length(word)] of var 0..Q: state;
  } in
  state[0] = q0 /\
  forall (i in index_set(word)) (
    state[i] = if state[i - 1] > 0 /\ word[i] in S then d[state[i - 1], word[i]] else 0 endif
  ) /\
  (b <-> state[length(word)] in F);

% The standard library still declares this older name.
predicate fzn_regular_reif(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int, int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
) =
  fzn_regular_set_reif(xs, Q, S, d, q0, F, b);

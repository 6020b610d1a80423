% Whether every after in xs has a before somewhere ahead of it.
predicate lcg_precedes(int: before, int: after, array [int] of var int: xs) =
  let {
    int: n = length(xs);
    array [int] of var int: word = array1d(xs);
  } in
  n = 0 \/
  let { var int: first = min (i in 1..n) (n - (n - i) * (word[i] = before)) } in
  forall (i in 1..n) (word[i] = after -> first < i);

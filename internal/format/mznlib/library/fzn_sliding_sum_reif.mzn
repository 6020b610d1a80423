% The standard one leaves b free.
predicate fzn_sliding_sum_reif(
  int: low,
  int: up,
  int: window_size,
  array [int] of var int: xs,
  var bool: b
) =
  let { array [int] of var int: word = array1d(xs) } in
  b <-> forall (last in window_size..length(xs)) (
    sum (i in last - window_size + 1..last) (word[i]) in low..up
  );

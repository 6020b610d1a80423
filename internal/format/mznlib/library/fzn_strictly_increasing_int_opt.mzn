% The standard one of 2.6.4 cannot be reified.
predicate fzn_strictly_increasing_int_opt(array [int] of var opt int: xs) =
  length(xs) = 0 \/
  let {
    array [int] of var opt int: word = array1d(xs);
    array [int] of var int: latest = lcg_latest(word, lb_array(word) - 1);
  } in
  forall (i in index_set(word)) (occurs(word[i]) -> latest[i - 1] < deopt(word[i]));

% The last value that occurs up to each position.
function array [int] of var int: lcg_latest(array [int] of var opt int: word, int: initial) :: promise_total =
  let {
    array [0..length(word)] of var int: latest;
    constraint latest[0] = initial;
    constraint forall (i in index_set(word)) (latest[i] = word[i] default latest[i - 1]);
  } in latest;

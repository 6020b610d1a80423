% The standard one is false if every task is absent.
predicate fzn_span_reif(
  var opt int: span_start,
  var int: span_duration,
  array [int] of var opt int: start,
  array [int] of var int: duration,
  var bool: b
) =
  b <-> if exists (s in start) (occurs(s)) then
    occurs(span_start) /\ deopt(span_start) = min(start) /\
    deopt(span_start) + span_duration = max (i in index_set(start)) (start[i] ~+ duration[i])
  else
    absent(span_start) /\ span_duration = 0
  endif;

include "lcg.mzn";

% The standard definition bounds the sum of the counts, which matters if the cover repeats a value.
predicate fzn_global_cardinality(
  array [int] of var int: xs,
  array [int] of int: cover,
  array [int] of var int: count
) =
  forall (c in count) (c in 0..length(xs)) /\
  lcg_global_cardinality(xs, cover, count) /\
  if card(array2set(cover)) < length(cover) then sum(count) <= length(xs) else true endif;

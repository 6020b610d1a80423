include "lcg.mzn";

% A value needs all lower positive ones before it, so none exceeds the length.
predicate fzn_seq_precede_chain_int(array [int] of var int: xs) =
  let {
    int: greatest = max([0] ++ [
      if has_bounds(x) then min(ub(x), length(xs)) else length(xs) endif | x in xs
    ])
  } in
  forall (x in xs) (x <= greatest) /\ lcg_value_precede(xs, [v | v in 1..greatest]);

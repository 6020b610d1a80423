include "lcg.mzn";

predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  n in 0..length(xs) /\ lcg_nvalue(n, xs);

% The standard function of 2.6.4 is not marked as total, and so cannot be reified.
function var int: nvalue(array [int] of var int: xs) :: promise_total =
  let { var 0..length(xs): n; constraint lcg_nvalue(n, xs) } in n;

include "lcg_routes.mzn";

% The walk defines b, and the guarded constraint propagates far better once b is true.
predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) < 2 then
    b = (length(xs) = 0)
  else
    lcg_circuit_imp(xs, min(index_set(xs)), b) /\
    (b <-> lcg_returns_after(xs, min(index_set(xs)), length(xs)))
  endif;

% Set variables become Boolean ones.
include "nosets.mzn";

% No builtin is declared half-reified here. Compilers before 2.10 can mistake the context of an
% expression, and half-reifying it then adds solutions. Presolve finds the one-way uses itself.

% The standard set_le_reif of 2.10 leaves its Boolean free if the first set is empty, so every order
% of sets is put in terms of set_lt.
function var bool: '<'(var set of int: s, var set of int: t) = set_lt(s, t);
function var bool: '>'(var set of int: s, var set of int: t) = set_lt(t, s);
function var bool: '<='(var set of int: s, var set of int: t) = not set_lt(t, s);
function var bool: '>='(var set of int: s, var set of int: t) = not set_lt(s, t);
predicate set_le_reif(set of int: s, var set of int: t, var bool: b) =
  let { var bool: after } in set_lt_reif(t, s, after) /\ b != after;

% The standard library cannot reify these.
predicate int_abs_reif(var int: x, var int: y, var bool: b) = b <-> abs(x) = y;
predicate int_plus_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> x + y = z;
predicate int_times_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> x * y = z;
predicate int_div_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> x div y = z;
predicate int_mod_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> x mod y = z;
predicate int_pow_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> pow(x, y) = z;
predicate int_min_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> min(x, y) = z;
predicate int_max_reif(var int: x, var int: y, var int: z, var bool: b) = b <-> max(x, y) = z;
predicate array_int_maximum_reif(var int: m, array [int] of var int: xs, var bool: b) =
  b <-> max(xs) = m;
predicate array_int_minimum_reif(var int: m, array [int] of var int: xs, var bool: b) =
  b <-> min(xs) = m;
predicate array_int_element_reif(var int: idx, array [int] of int: xs, var int: y, var bool: b) =
  b <-> array1d(xs)[idx] = y;
predicate array_bool_element_reif(var int: idx, array [int] of bool: xs, var bool: y, var bool: b) =
  b <-> idx in 1..length(xs) /\ array1d(xs)[idx] = y;
predicate array_var_int_element_reif(var int: idx, array [int] of var int: xs, var int: y, var bool: b) =
  b <-> array1d(xs)[idx] = y;
predicate array_var_bool_element_reif(var int: idx, array [int] of var bool: xs, var bool: y, var bool: b) =
  b <-> idx in 1..length(xs) /\ array1d(xs)[idx] = y;
predicate bool_lin_eq_reif(array [int] of int: ks, array [int] of var bool: xs, var int: y, var bool: b) =
  b <-> sum (i in index_set(xs)) (ks[i] * xs[i]) = y;
predicate bool_lin_le_reif(array [int] of int: ks, array [int] of var bool: xs, int: k, var bool: b) =
  b <-> sum (i in index_set(xs)) (ks[i] * xs[i]) <= k;

% The global constraints that lcgsolve reads. FlatZinc loses index sets, so a parameter named
% first gives the first index of an array. A name that ends in _imp need hold only if b is true.

function int: lcg_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

% Whether xs, one or more, have few enough values to treat one by one.
test lcg_is_narrow(array [int] of var int: xs) =
  if forall (x in xs) (has_bounds(x)) then ub_array(xs) - lb_array(xs) <= 1000 + length(xs) else false endif;

% idx is the index of the first greatest, or least, of xs.
predicate lcg_arg_max(var int: idx, array [int] of var int: xs, int: first);
predicate lcg_arg_min(var int: idx, array [int] of var int: xs, int: first);

% y = xs[idx]
predicate lcg_element(var int: idx, int: first, array [int] of var int: xs, var int: y);
predicate lcg_bool_element(var int: idx, int: first, array [int] of var bool: xs, var bool: y);

% y = xs[row, column], with xs laid out by rows.
predicate lcg_element_2d(
  var int: row,
  var int: column,
  int: first_row,
  int: first_column,
  int: width,
  array [int] of var int: xs,
  var int: y
);
predicate lcg_bool_element_2d(
  var int: row,
  var int: column,
  int: first_row,
  int: first_column,
  int: width,
  array [int] of var bool: xs,
  var bool: y
);

% No two of xs are equal, unless they equal the exception.
predicate lcg_all_different(array [int] of var int: xs);
predicate lcg_all_different_except(array [int] of var int: xs, int: exception);

% f[i] = j exactly if g[j] = i. The arrays have one length.
predicate lcg_inverse(
  array [int] of var int: f,
  array [int] of var int: g,
  int: first_f,
  int: first_g
);

% The successors form one cycle. In a subcircuit, a node that succeeds itself is left out.
predicate lcg_circuit(array [int] of var int: successor, int: first);
predicate lcg_subcircuit(array [int] of var int: successor, int: first);
predicate lcg_circuit_imp(array [int] of var int: successor, int: first, var bool: b);
predicate lcg_subcircuit_imp(array [int] of var int: successor, int: first, var bool: b);

% The present tasks never demand more than the capacity, which is not negative.
predicate lcg_cumulative(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: demand,
  array [int] of var bool: present,
  var int: capacity
);

% No two present tasks overlap. Unless it is strict, a task of length zero may lie anywhere.
predicate lcg_disjunctive(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var bool: present
);
predicate lcg_disjunctive_strict(
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var bool: present
);

% No two boxes overlap. If it is nonstrict, a box with a size of zero may lie anywhere.
predicate lcg_diffn(
  array [int] of var int: x,
  array [int] of var int: y,
  array [int] of var int: width,
  array [int] of var int: height
);
predicate lcg_diffn_nonstrict(
  array [int] of var int: x,
  array [int] of var int: y,
  array [int] of var int: width,
  array [int] of var int: height
);

% xs, one or more, equal one of the rows, which lie back to back.
predicate lcg_table(array [int] of var int: xs, array [int] of int: rows);

% The automaton accepts xs. Transitions are laid out by state, and lead to 0 to fail.
predicate lcg_regular(
  array [int] of var int: xs,
  int: states,
  int: symbols,
  int: first_symbol,
  int: start,
  array [int] of int: transitions,
  array [int] of int: accepting
);
predicate lcg_regular_imp(
  array [int] of var int: xs,
  int: states,
  int: symbols,
  int: first_symbol,
  int: start,
  array [int] of int: transitions,
  array [int] of int: accepting,
  var bool: b
);

% xs spell a path from node 1 to node 0. An edge is five numbers: its layer, counted from 0, the
% nodes that it leaves and enters, and the least and greatest value that it takes.
predicate lcg_mdd(array [int] of var int: xs, array [int] of int: edges);

% Each load is the weight of the items in its bin.
predicate lcg_bin_packing(
  array [int] of var int: bin,
  array [int] of int: weight,
  array [int] of var int: load,
  int: first
);

% Exactly n of xs equal the value.
predicate lcg_count(array [int] of var int: xs, var int: value, var int: n);

% xs take exactly n different values.
predicate lcg_nvalue(var int: n, array [int] of var int: xs);

% Exactly counts[i] of xs equal values[i].
predicate lcg_global_cardinality(
  array [int] of var int: xs,
  array [int] of int: values,
  array [int] of var int: counts
);

% xs comes before ys in a dictionary. The lengths may differ.
predicate lcg_lex_less(array [int] of var int: xs, array [int] of var int: ys);
predicate lcg_lex_lesseq(array [int] of var int: xs, array [int] of var int: ys);

% Each values[i + 1] in xs has a values[i] somewhere before it.
predicate lcg_value_precede(array [int] of var int: xs, array [int] of int: values);

% The rest are about the subgraph that some Booleans choose. The ends of a chosen edge are chosen. Nodes count from 0.
% Arcs lead from a root to every chosen node, and the roots are chosen.
predicate lcg_reachable(
  array [int] of var bool: nodes,
  array [int] of var bool: arcs,
  array [int] of int: tails,
  array [int] of int: heads,
  array [int] of var bool: roots
);
% Edges link any two chosen nodes.
predicate lcg_connected(array [int] of var bool: nodes, array [int] of var bool: edges, array [int] of int: tails, array [int] of int: heads);
% The edges, or the arcs, form no cycle.
predicate lcg_forest(array [int] of var bool: nodes, array [int] of var bool: edges, array [int] of int: tails, array [int] of int: heads);
predicate lcg_acyclic(array [int] of var bool: nodes, array [int] of var bool: arcs, array [int] of int: tails, array [int] of int: heads);

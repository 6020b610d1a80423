% Colour a graph with as few colours as possible, so that no edge joins two nodes of one colour.
include "seq_precede_chain.mzn";

int: nodes;
array [int, 1..2] of 1..nodes: edge;

array [1..nodes] of var 1..10: colour;

constraint forall (e in index_set_1of2(edge)) (colour[edge[e, 1]] != colour[edge[e, 2]]);
constraint seq_precede_chain(colour);

solve :: int_search(colour, input_order, indomain_min) minimize max(colour);

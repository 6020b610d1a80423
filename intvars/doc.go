// Package intvars gives integer variables to the learning core, and runs propagators over them.
//
// A [Var] is a small value: a·x + b over an integer or a literal of the core. Sums with constants,
// negations, constants and Booleans used as 0/1 therefore cost nothing.
//
// A [Store] holds the domains. Bounds are atoms of the core. A literal x = v exists only once
// something asks for it, and the store keeps it in step with the bounds itself, without clauses.
//
// A [Propagator] narrows domains, and leaves a [Note] with each narrowing. Most notes are never
// read. When conflict analysis does reach one, the propagator gets it back with an [Explanation],
// which shows the domains as they were at that moment, and names the facts that forced its hand.
// The weaker those facts, the more the learnt clause prunes.
package intvars

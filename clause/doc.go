// Package clause is the learning core: literals, the trail, the clause database, conflict analysis
// and VSIDS. It knows no constraint other than a clause.
//
// # Atoms
//
// A plain SAT solver reasons about literals. This one reasons about atoms: a literal, or a lower
// bound on a [Side] of an integer. Every integer x has two sides, x and -x, so that "x ≤ 7" is the
// lower bound "-x ≥ -7" and no code is written twice.
//
// A bound change is one step on the trail however far it goes, and needs no literal. Analysis walks
// back over both kinds of step, and remembers for each bound step the weakest bound that anything
// needed from it. Only an atom that stays in the learnt clause is given a literal. The literals of
// one integer form its order encoding: they are set together with the bound, and need no clauses.
//
// # The theory
//
// Whatever else propagates is the core's theory. It leaves a two-word reason on the trail, and is
// asked what that meant only if analysis gets there.
//
// People who write propagators and branchers need only [Lit] and [Atom] from this package.
package clause

// Package search decides what to try next, and when to start again.
//
// A search is a series of runs from the root. In a run, a stack of [Brancher] values makes the
// decisions, each passing to the next when it has none: the assumptions; a good partial assignment;
// the model's own search or VSIDS, with values from the best solution so far; and last, whatever is
// still unfixed. With learning, a conflict yields a clause and a backjump. Without, the last decision
// is reversed.
//
// VSIDS decides the variable that recent conflicts involved most. A good partial assignment is what
// recent solutions changed, on the guess that a better solution has that too.
//
// Free search shares its work among several kinds of run, by how recently each has paid: VSIDS, the
// model's search, large neighbourhoods of the best solution, and unsatisfiable cores of the
// objective. They all use one store, so what one learns, the others know. Local searches take turns
// with them, and supply solutions.
//
// Effort is counted in work, never in time, so a seed repeats a search exactly.
//
// To bring your own search to package lcg, implement [Brancher].
package search

// Package propagators holds the constraints of the solver, one to a file. Each file has the
// filtering of its constraint and, next to it, the explanation of that filtering.
//
// A function here returns an [intvars.Propagator], for [intvars.Store.Post]. Whoever posts it makes
// sure that the sums and products in its definition stay within [intvars.Limit].
//
// Most of them handle one direction only. Views supply the other for free: a minimum is a maximum
// of negated variables, and an equality is two inequalities.
//
// To write a propagator, start from maximum.go, and check it with package proptest.
package propagators

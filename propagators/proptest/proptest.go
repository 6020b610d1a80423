// Package proptest checks a propagator against the plain definition of its constraint.
//
// A solver that checks its answers catches only false solutions. A propagator that prunes too much,
// or leaves a fact out of an explanation, loses solutions in silence. So [Check] lists every solution
// of a small case by brute force, and then searches for them at random, with and without learning.
// On the way it asks for the reason of every step, long after the step was made, and requires that
//
//   - each fact of the reason held before the step, and
//   - no solution satisfies the facts and yet breaks the conclusion.
//
// A missing fact shows only if some solution breaks it, so give domains that are loose enough to
// have many solutions, and call Check on many random cases. A few thousand assignments are plenty.
package proptest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// Case is one small instance of a constraint.
type Case struct {
	// Domains holds the values of each variable.
	Domains [][]int64
	// Post adds the constraint to a new store. It may use a variable twice, and make others.
	Post func(s *intvars.Store, xs []intvars.Var)
	// Holds is the definition of the constraint, given a value for each variable.
	Holds func(values []int64) bool
}

// Check returns an error for the first wrong solution, lost solution or bad explanation that it
// finds. It tries the variables as dense and as wide integers, with holes, as negated, shifted and
// scaled views, as views of literals and as constants. The same seed repeats the same checks.
func Check(c Case, seed uint64) error {
	const rounds = 8
	if slices.ContainsFunc(c.Domains, func(d []int64) bool { return len(d) == 0 }) {
		return fmt.Errorf("proptest: the domains %v include an empty one", c.Domains)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for round := range rounds {
		shapes, domains := make([]shape, len(c.Domains)), make([][]int64, len(c.Domains))
		for i, values := range c.Domains {
			shapes[i] = newShape(random, slices.Compact(slices.Sorted(slices.Values(values))), round)
			domains[i] = shapes[i].values
		}
		build := func(s *intvars.Store) []intvars.Var {
			xs := make([]intvars.Var, len(shapes))
			for i, shape := range shapes {
				xs[i] = shape.make(s)
			}
			c.Post(s, slices.Clone(xs))
			return xs
		}
		if err := CheckSolutions(build, bruteForce(domains, c.Holds), random.Uint64()); err != nil {
			return fmt.Errorf("%w\nwith the variables %v", err, shapes)
		}
	}
	return nil
}

// CheckSolutions is Check for a caller who makes the variables too. Build fills a new store, the
// same way each time, and the solutions are all the values that the variables it returns may take.
func CheckSolutions(build func(s *intvars.Store) []intvars.Var, solutions [][]int64, seed uint64) error {
	random := rand.New(rand.NewPCG(seed, 1))
	for _, method := range []struct {
		name   string
		mode   intvars.Mode
		search func(*run)
	}{
		{"without reasons", intvars.NoLearning, (*run).searchDepthFirst},
		{"with reasons", intvars.Learning, (*run).searchDepthFirst},
		{"with learning", intvars.Learning, (*run).searchWithLearning},
	} {
		s := intvars.NewStore(method.mode, nil)
		r := newRun(s, build(s), solutions, random)
		method.search(r)
		if err := r.verdict(); err != nil {
			return fmt.Errorf("proptest: searching %s: %w", method.name, err)
		}
	}
	return nil
}

func bruteForce(domains [][]int64, holds func([]int64) bool) [][]int64 {
	var solutions [][]int64
	values := make([]int64, len(domains))
	var extend func(i int)
	extend = func(i int) {
		if i == len(domains) {
			if holds(values) {
				solutions = append(solutions, slices.Clone(values))
			}
			return
		}
		for _, values[i] = range domains[i] {
			extend(i + 1)
		}
	}
	extend(0)
	return solutions
}

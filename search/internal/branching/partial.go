package branching

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// This file follows Li and Lee, "Finding Good Partial Assignments during Restart-Based Branch and
// Bound Search" (2023). What a better solution changed is likely what made it better, so each run
// starts by deciding those assignments.

// sample is the values of the decisions in one solution.
type sample struct {
	values []int64
	cost   int64
}

// choice is a value for the decision with an index.
type choice struct {
	index int
	value int64
}

// appendDifference appends the assignments of s that are not in other.
func (s sample) appendDifference(list []choice, other sample) []choice {
	for i, value := range s.values {
		if value != other.values[i] {
			list = append(list, choice{i, value})
		}
	}
	return list
}

// gpa lists what each solution of a queue, best first, has that the one after it lacks.
func gpa(queue []sample) []choice {
	var list []choice
	for i := 1; i < len(queue); i++ {
		list = queue[i-1].appendDifference(list, queue[i])
	}
	seen := map[choice]bool{}
	return slices.DeleteFunc(list, func(c choice) bool {
		repeated := seen[c]
		seen[c] = true
		return repeated
	})
}

type scoredChoice struct {
	choice
	total, count float64
}

func (c scoredChoice) score() float64 { return c.total / c.count }

// rgpa compares each solution in the better half of a queue with as many after it. The assignments
// in a difference share its gain equally, weighted towards the best solution, and are ranked by
// their mean share.
func rgpa(queue []sample) []scoredChoice {
	var ranked []scoredChoice
	var difference []choice
	place := map[choice]int{}
	k := len(queue) / 2
	for i, better := range queue[:k] {
		weight := float64(k-i) / float64(k)
		for _, worse := range queue[i+1 : i+1+k] {
			difference = better.appendDifference(difference[:0], worse)
			share := weight * float64(worse.cost-better.cost) / float64(len(difference))
			for _, c := range difference {
				at, ok := place[c]
				if !ok {
					at, place[c], ranked = len(ranked), len(ranked), append(ranked, scoredChoice{choice: c})
				}
				ranked[at].total += share
				ranked[at].count++
			}
		}
	}
	slices.SortStableFunc(ranked, func(a, b scoredChoice) int { return cmp.Compare(b.score(), a.score()) })
	return ranked
}

// sampleOf reads the decisions and the objective from a solution.
func sampleOf(s *tree.Search, value func(intvars.Var) int64) sample {
	values := make([]int64, len(s.Decisions))
	for i, x := range s.Decisions {
		values[i] = value(x)
	}
	return sample{values, value(s.Objective)}
}

func assignments(s *tree.Search, choices []choice) []problem.Assignment {
	list := make([]problem.Assignment, len(choices))
	for i, c := range choices {
		list[i] = problem.Assignment{Var: s.Decisions[c.index], Value: c.value}
	}
	return list
}

// PartialAssignment is the brancher that starts each run.
type PartialAssignment struct {
	s      *tree.Search
	st     *Statistics
	method Method
	queue  []sample // best first
	list   []problem.Assignment
	// runs counts the restarts since the last solution was queued, from 1.
	runs, queued int64
	entrance     *Hints
}

// NewPartialAssignment returns a brancher that follows the solutions by a method.
func (st *Statistics) NewPartialAssignment(method Method) *PartialAssignment {
	return &PartialAssignment{s: st.s, st: st, method: method, entrance: NewHints(st.s.Store)}
}

// Method is a way to choose a partial assignment.
type Method uint8

// The methods.
const (
	Pattern Method = iota // that of AddSampling, if there is one
	GPA
	RGPA
)

// Prepare sets up the next run, and returns its cutoff given the usual one. A new solution gets a
// run that is longer by the number of runs it took to find; each run without halves the list.
func (p *PartialAssignment) Prepare(cutoff int64) int64 {
	s := p.s
	if p.method == Pattern || s.Goal != problem.Minimize {
		p.entrance.Set(s.Store, p.st.pattern)
		return cutoff
	}
	p.runs++
	if s.Solutions > p.queued {
		p.queued = s.Solutions
		p.enqueueBest()
		if !p.st.params.PlainCutoff {
			cutoff = min(cutoff, tree.NoCutoff/p.runs) * p.runs
		}
		p.runs = 1
	}
	p.entrance.Set(s.Store, p.list)
	p.list = p.list[:len(p.list)/2]
	return cutoff
}

func (p *PartialAssignment) enqueueBest() {
	s := p.s
	if limit := p.st.params.Queue; len(p.queue) == limit {
		p.queue = p.queue[:limit-1]
	}
	p.queue = slices.Insert(p.queue, 0, sampleOf(s, s.Best.Value))
	s.Store.Spend(len(p.queue) * len(p.queue) * len(s.Decisions) / 16)
	if p.method == GPA {
		p.list = assignments(s, gpa(p.queue))
		return
	}
	p.list = nil
	for _, c := range rgpa(p.queue) {
		p.list = append(p.list, problem.Assignment{Var: s.Decisions[c.index], Value: c.value})
	}
}

// Decide uses each assignment once in a run, as the paper does. With learning it uses them again
// after a backjump, which also undoes decisions that had no part in the conflict.
func (p *PartialAssignment) Decide(store *intvars.Store) (clause.Atom, bool) {
	if store.Mode() == intvars.Learning {
		return p.entrance.Decide(store)
	}
	for list := &p.entrance.list; len(*list) > 0; *list = (*list)[1:] {
		if a := (*list)[0]; !store.IsFixed(a.Var) && store.Contains(a.Var, a.Value) {
			return store.Toward(a.Var, a.Value), true
		}
	}
	return clause.Atom{}, false
}

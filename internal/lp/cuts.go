package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// cutter tightens the relaxation at the root, in rounds, with rows that only its fractional optimum
// breaks. They come from rounding single rows, and rows of the tableau, which gives Gomory's cuts.
type cutter struct {
	firstCut   int // among the rows
	failures   int64
	rounds     int64
	costs      []float64 // of the optimum before each round
	turn       int       // where the search for cuts goes on
	candidates []cut
	scratch    []int64 // by column
}

type cut struct {
	row
	depth float64 // the distance from the optimum
}

const (
	// Cuts make every node dearer, so they wait until the relaxation has proved useful.
	failuresBeforeCuts = 30
	maxRounds          = 30
	cutsPerRound       = 30
	maxCutSize         = 200
	minGapClosed       = 0.01
)

const minDepth, maxCosine = 0.01, 0.9

// addCuts makes a round, if one is due, and reports whether the optimum is gone.
func (r *Relaxation) addCuts(s *intvars.Store) bool {
	if !r.minimizes || r.failures < failuresBeforeCuts || r.rounds > maxRounds {
		return false
	}
	r.dropSlackCuts()
	r.costs = append(r.costs, r.values[objectiveColumn])
	r.rounds++
	if r.rounds > maxRounds || r.hasStalled() {
		r.rounds = maxRounds + 1
		return false
	}
	r.findCuts(s)
	slices.SortStableFunc(r.candidates, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	first := len(r.rows)
	for _, c := range r.candidates {
		if len(r.rows) < first+cutsPerRound && !slices.ContainsFunc(r.rows[first:], c.resembles) {
			r.rows = append(r.rows, c.row)
			r.lp.AddRow(c.approximate())
		}
		s.Spend(len(c.terms) * (len(r.rows) - first) / 8)
	}
	r.candidates = nil
	return len(r.rows) > first
}

// hasStalled reports whether the last few rounds have closed hardly any of the gap.
func (r *Relaxation) hasStalled() bool {
	const patience = 3
	if len(r.costs) <= patience {
		return false
	}
	before := r.costs[len(r.costs)-1-patience]
	return r.values[objectiveColumn]-before < minGapClosed*(float64(r.bounds[objectiveColumn].Hi)-before)
}

func (r *Relaxation) dropSlackCuts() {
	kept := r.rows[:r.firstCut]
	for _, i := range r.lp.DropSlackRows(r.firstCut) {
		kept = append(kept, r.rows[i])
	}
	r.rows = kept
}

// findCuts tries the rows and the fractional columns in turn, for as long as a run may take.
func (r *Relaxation) findCuts(s *intvars.Store) {
	stats := &engine.Core(s).Stats
	sources := r.firstCut + len(r.columns)
	for n, end := 0, stats.Work+workPerRun; n < sources && stats.Work < end; n++ {
		r.turn = (r.turn + 1) % sources
		if r.turn < r.firstCut {
			r.separate(technique.RoundingCuts, func() { r.roundRow(s, simplex.Index(r.turn)) })
		} else if j := simplex.Index(r.turn - r.firstCut); isFractional(r.values[j]) {
			r.separate(technique.GomoryCuts, func() { r.roundTableauRow(s, j) })
		}
	}
}

func (r *Relaxation) separate(id technique.ID, find func()) {
	if r.ledger.Allows(id) {
		r.ledger.Run(id, find)
	}
}

func (r *Relaxation) roundTableauRow(s *intvars.Store, j simplex.Index) {
	q := &r.implied
	var work int64
	q.multipliers, work = r.lp.Isolate(q.multipliers[:0], j)
	s.Spend(int(work))
	if r.combine(s) {
		r.round(s, r.distances(s), checked.Abs(q.factors[j]))
	}
}

// roundRow tries one row, divided by the factors of its fractional columns.
func (r *Relaxation) roundRow(s *intvars.Store, i simplex.Index) {
	const maxDivisors = 4
	q, source := &r.implied, &r.rows[i]
	var divisors []int64
	for _, t := range source.terms {
		if d := checked.Abs(t.factor); d > 1 && len(divisors) < maxDivisors && isFractional(r.values[t.column]) && !slices.Contains(divisors, d) {
			divisors = append(divisors, d)
		}
	}
	s.Spend(1 + len(source.terms)/8)
	if divisors == nil {
		return
	}
	sign := 1.0
	if sum := r.activity(source); sum-float64(source.lo) < float64(source.hi)-sum {
		sign = -1
	}
	q.multipliers = append(q.multipliers[:0], simplex.Entry{Index: i, Value: sign})
	if r.combineScaled(s, 1) {
		e := r.distances(s)
		for _, d := range divisors {
			r.round(s, e, d)
		}
	}
}

func isFractional(x float64) bool { return math.Abs(x-math.Round(x)) > minDepth }

func (r *Relaxation) activity(of *row) float64 {
	var sum float64
	for _, t := range of.terms {
		sum += float64(t.factor) * r.values[t.column]
	}
	return sum
}

// offer makes a row a candidate, if it is short and cuts deep enough.
func (r *Relaxation) offer(c row) {
	if depth := (r.activity(&c) - float64(c.hi)) / c.length(); depth > minDepth && len(c.terms) <= maxCutSize {
		r.candidates = append(r.candidates, cut{c, depth})
		r.ledger.NoteChanges(1)
	}
}

func (r *row) length() float64 { return math.Sqrt(r.dot(r)) }

// dot needs terms in the order of their columns, as cuts have them.
func (r *row) dot(other *row) float64 {
	sum, rest := 0.0, other.terms
	for _, t := range r.terms {
		for len(rest) > 0 && rest[0].column < t.column {
			rest = rest[1:]
		}
		if len(rest) > 0 && rest[0].column == t.column {
			sum += float64(t.factor) * float64(rest[0].factor)
		}
	}
	return sum
}

func (r *row) resembles(other row) bool { return r.dot(&other) > maxCosine*r.length()*other.length() }

// Package submodel is large neighbourhood search on models of their own. It frees a few decisions of a
// solution, writes down the model that is left, and has that presolved and solved. A step costs what it
// frees, whatever the size of the whole, and its answer need not beat the best: so the search can cross
// plateaus, and climb out of a hollow.
package submodel

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// Solver solves a small model within some work, which it charges. It may be asked to lead with the relaxation.
type Solver func(m *model.Model, workLimit int64, relaxed bool) Answer

// Answer is what a Solver has found.
type Answer struct {
	Solution   model.Solution // or nil
	IsComplete bool
	Work       int64
}

type search struct {
	extractor
	pool  *subsolver.Pool
	solve Solver
	kinds []kind
	// current is the solution that it stands on, and record the best cost that it has seen.
	current subsolver.Solution
	record  int64
	// idle counts the steps since the current solution last got better, and stale those since the record did.
	idle, stale int
}

// kind is a selection, with a size that adapts: it grows when a model is solved, and shrinks when one is not.
type kind struct {
	selection
	relaxed     bool
	share, pace float64
	// Fading sums: of the work of its steps, and of how often and how much they have gained.
	work, successes, gain float64
}

const (
	minDecisions = 4
	// A small model gets this much work, and as much again for every so many steps without a record.
	stepWork, stepsPerRaise = 100_000, 130
	// patience is the steps without gain before a kick.
	patience = 40
	// So many steps after a gain ask for a better solution, and not for one as good. Later ones do at this chance.
	strictSteps, strictChance = 6, 0.3
)

// New returns a search that looks at the model in its first slice.
func New(c localsearch.Context, pool *subsolver.Pool, solve Solver) subsolver.Subsolver {
	return &search{extractor: extractor{region: &region{Context: c}}, pool: pool, solve: solve, record: model.NoMax}
}

// Ready waits for a solution.
func (s *search) Ready() bool {
	_, ok := s.Best()
	return ok
}

func (s *search) begin() {
	s.region, s.renamed = newRegion(s.Context), make([]model.Var, s.Model.NumVars())
	for _, choose := range selections() {
		k := kind{selection: choose, share: min(0.15, 20/float64(len(s.main)+1)), pace: 1}
		s.kinds = append(s.kinds, k)
		if len(s.Costs) > 2 {
			k.relaxed = true
			s.kinds = append(s.kinds, k)
		}
	}
}

func (s *search) Run() subsolver.Result {
	if s.kinds == nil {
		s.begin()
	}
	if len(s.main) < minDecisions {
		return subsolver.Spent
	}
	s.chooseBase()
	k := s.chooseKind()
	s.clear()
	isKick := s.idle > patience+s.stale/8
	k.selection(s.region, s.current.Values, min(max(2, int(math.Ceil(k.share*float64(len(s.main))))), len(s.main)))
	s.close()
	before := s.current.Cost
	small := s.extract(s.current.Values)
	s.pose(small, isKick)
	limit := stepWork + stepWork*int64(s.stale)/stepsPerRaise + 20*int64(len(s.free))
	answer := s.solve(small, limit, k.relaxed)
	if answer.Solution != nil {
		s.moveTo(s.merge(answer.Solution))
	}
	s.idle, s.stale = s.idle+1, s.stale+1
	if s.current.Cost < before || isKick && answer.Solution != nil {
		s.idle = 0
	}
	if !isKick {
		k.adapt(answer, float64(before)-float64(s.current.Cost))
	}
	s.CountMoves(1)
	s.Spend(s.work)
	s.work = 0
	return subsolver.Nothing
}

// chooseBase takes up a new best solution. If its own way has led nowhere, it goes back to one of the pool.
func (s *search) chooseBase() {
	best, _ := s.Best()
	switch solutions := s.pool.Solutions(); {
	case best.Cost < s.record:
		s.current, s.record, s.idle, s.stale = best, best.Cost, 0, s.stale/2
	case s.current.Cost > best.Cost && s.idle >= patience && s.Random.IntN(3) == 0:
		s.current = solutions[s.Random.IntN(1+s.Random.IntN(len(solutions)))]
	}
}

func (s *search) chooseKind() *kind {
	var chosen *kind
	var total, gain, successes float64
	for _, k := range s.kinds {
		gain, successes = gain+k.gain, successes+k.successes
	}
	usualGain := (gain + 1e-9) / (successes + 1e-9)
	for i := range s.kinds {
		k := &s.kinds[i]
		yield := (k.gain/usualGain + 0.3) / (k.work + 1e5)
		weight := yield * math.Sqrt(yield)
		total += weight
		if s.Random.Float64()*total < weight {
			chosen = k
		}
	}
	return chosen
}

// pose asks for a solution that is no worse. A kick asks for one in which a decision differs, at any cost.
func (s *search) pose(small *model.Model, isKick bool) {
	if isKick && len(s.chosen) > 0 {
		c := &s.plan.Decisions[s.chosen[s.Random.IntN(len(s.chosen))]]
		v := c.Var
		if c.Literals != nil {
			v = c.Literals[c.Option(s.base)]
		}
		small.Add(model.Constraint{Kind: model.LinearNE, Vars: []model.Var{s.translate(v)}, Ints: []int64{1}, K: s.base.Value(v)})
		return
	}
	sign := int64(1)
	if small.Sense == model.Maximize {
		sign = -1
	}
	limit := s.current.Cost
	if s.idle < strictSteps || s.Random.Float64() < strictChance {
		limit--
	}
	small.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{small.Objective}, Ints: []int64{sign}, K: limit})
}

func (s *search) moveTo(values model.Solution) {
	s.current = subsolver.Solution{Values: values, Cost: s.Cost(values)}
	if s.current.Cost < s.record || s.current.Cost == s.record && s.Random.IntN(16) == 0 {
		if !s.Offer(values) {
			s.record = model.NoMax
		}
	}
}

const (
	minShare, minPace = 1e-4, 0.1
	kindMemory        = 0.93
)

func (k *kind) adapt(answer Answer, gain float64) {
	k.pace = max(minPace, k.pace*0.9)
	if answer.IsComplete {
		k.share = min(k.share*(1+k.pace), 1-(1-k.share)/(1+k.pace))
	} else {
		k.share = max(k.share/(1+k.pace), 1-(1-k.share)*(1+k.pace))
	}
	k.share = min(max(k.share, minShare), 1-minShare)
	k.work = kindMemory*k.work + float64(answer.Work)
	k.successes, k.gain = kindMemory*k.successes+min(gain, 1), kindMemory*k.gain+gain
}

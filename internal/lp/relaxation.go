// Package lp is a propagator that reasons with the linear relaxation of a model.
//
// The simplex method only proposes: it finds a factor for each row, in floating point. The factors
// are rounded to integers and the rows added up exactly, and whatever the factors were, the sum is
// an inequality that every solution satisfies. Only that inequality narrows domains and explains
// them, so a rounding error can weaken the propagator but never make it wrong.
package lp

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Relaxation is the propagator. It is redundant and dear, so it watches nothing: whoever posts it
// decides when it runs.
type Relaxation struct {
	program
	lp      *simplex.Solver
	bounds  []intvars.Range // of each column, as the simplex solver has them
	values  []float64
	optimal bool // values is an optimum for bounds
	implied inequality
	ledger  *technique.Ledger
	cutter
}

// The column of the objective, if there is one.
const objectiveColumn simplex.Index = 0

// workPerRun keeps a run to a few milliseconds. The next run goes on from where it stopped.
const workPerRun = 1 << 16

func newRelaxation(p program, ledger *technique.Ledger) *Relaxation {
	n := len(p.columns)
	r := &Relaxation{program: p, ledger: ledger, bounds: append([]intvars.Range(nil), p.root...), values: make([]float64, n)}
	r.implied.factors, r.scratch, r.firstCut = make([]int64, n), make([]int64, n), len(p.rows)
	columns, rows := make([]simplex.Column, n), make([]simplex.Row, len(p.rows))
	for j, b := range p.root {
		columns[j] = simplex.Column{Lo: float64(b.Lo), Hi: float64(b.Hi)}
	}
	if p.minimizes {
		// An objective that rests on a bound of its own would leave all other columns without a price.
		c := columns[objectiveColumn]
		columns[objectiveColumn] = simplex.Column{Lo: 2*c.Lo - c.Hi - 1, Hi: 2*c.Hi - c.Lo + 1, Cost: 1}
	}
	for i := range rows {
		rows[i] = p.rows[i].approximate()
	}
	r.lp = simplex.New(columns, rows)
	return r
}

// Attach watches nothing.
func (*Relaxation) Attach(*intvars.Store) intvars.Cost { return intvars.Cubic }

// Solution returns the columns, the objective first, and their values at the optimum that the last
// run reached. There are no values if it reached none, and no columns once it has given up.
func (r *Relaxation) Solution() ([]intvars.Var, []float64) {
	switch {
	case r.lp == nil:
		return nil, nil
	case !r.optimal:
		return r.columns, nil
	}
	return r.columns, r.values
}

// Propagate solves the relaxation within the current bounds, and propagates what that proves.
func (r *Relaxation) Propagate(s *intvars.Store) bool {
	if r.lp == nil || r.readBounds(s) {
		return true
	}
	cutoff := math.Inf(1)
	if r.minimizes {
		cutoff = float64(r.bounds[objectiveColumn].Hi) + 2*simplex.MaxDistortion
	}
	status, work := r.lp.Solve(cutoff, workPerRun)
	s.Spend(int(work))
	if status == simplex.TooLarge {
		r.lp, r.rows, r.optimal = nil, nil, false
		return true
	}
	r.optimal = status == simplex.Optimal
	if r.optimal {
		for j := range r.values {
			r.values[j] = r.lp.Value(simplex.Index(j))
		}
	}
	if !r.minimizes && status != simplex.Infeasible {
		return true
	}
	r.implied.multipliers = r.lp.Multipliers(r.implied.multipliers[:0])
	if r.combine(s) && !r.enforce(s) {
		r.optimal = false
		r.failures++
		return false
	}
	if r.optimal && engine.Core(s).Level() == 0 && r.addCuts(s) {
		r.optimal = false
	}
	return true
}

// readBounds passes on the bounds that have changed, and reports whether the last optimum stands.
func (r *Relaxation) readBounds(s *intvars.Store) bool {
	stands := r.optimal
	for j, x := range r.columns {
		old, now := r.bounds[j], intvars.Range{Lo: s.Min(x), Hi: s.Max(x)}
		if now == old {
			continue
		}
		r.bounds[j] = now
		if r.isObjective(simplex.Index(j)) {
			stands = stands && now.Hi == old.Hi
			continue
		}
		lo, hi := float64(now.Lo), float64(now.Hi)
		r.lp.SetBounds(simplex.Index(j), lo, hi)
		stands = stands && old.Lo <= now.Lo && now.Hi <= old.Hi && lo-tolerance <= r.values[j] && r.values[j] <= hi+tolerance
	}
	s.Spend(len(r.columns) / 4)
	return stands
}

const tolerance = 1e-6

func (r *Relaxation) isObjective(j simplex.Index) bool { return r.minimizes && j == objectiveColumn }

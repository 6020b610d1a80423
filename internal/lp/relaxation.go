// Package lp is a propagator that reasons with the linear relaxation of a model.
//
// The simplex method only proposes: it finds a factor for each row, in floating point. The factors
// are rounded to integers and the rows added up exactly, and whatever the factors were, the sum is
// an inequality that every solution satisfies. Only that inequality narrows domains and explains
// them, so a rounding error can weaken the propagator but never make it wrong.
package lp

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Relaxation is the propagator. It is redundant and dear, so it watches nothing: whoever posts it
// decides when it runs.
type Relaxation struct {
	builder
	sources
	definitions []definition
	costs       costs
	pool
	lp          *simplex.Solver // nil once it has given up
	openAtStart int             // columns, when that was made

	bounds     []intvars.Range // of each column, as the simplex solver has them
	values     []float64
	fractional []int32
	optimal    bool // values is an optimum of the active rows, within bounds
	// credit is the work that may go into looking for more rows, below the root. It is earned by the simplex
	// solver's work, and by the engine's since the last run left off.
	credit  int
	leftAt  int64
	floor   seam.Level // that of the last assumption
	implied inequality

	ledger *technique.Ledger
	cutter
}

func newRelaxation(b builder, from sources, ledger *technique.Ledger) *Relaxation {
	n := len(b.columns)
	r := &Relaxation{builder: b, sources: from, ledger: ledger, values: make([]float64, n)}
	r.implied.factors, r.uses = make([]int64, n), make([]int32, n)
	r.definitions, r.costs = r.findDefinitions()
	r.prepareSources()
	if r.objectiveIsName() { // its definition would only repeat the costs
		own := r.definitions[slices.IndexFunc(r.definitions, func(d definition) bool { return d.Column == objectiveColumn })].row
		r.dropRows(func(id rowID) bool { return id == own })
	}
	r.start()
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

// AssumeUpTo makes it work as hard up to some level as at the root.
func (r *Relaxation) AssumeUpTo(level seam.Level) { r.floor = level }

// Fractional lists the columns that hold the optimum where it is, and whose values are not whole.
func (r *Relaxation) Fractional() []int32 { return r.fractional }

// The work of a run is a few milliseconds. The next run goes on from where it stopped.
const workAtNode, workAtRoot = 1 << 16, 1 << 19

// Propagate solves the relaxation within the current bounds, and propagates what that proves.
func (r *Relaxation) Propagate(s *intvars.Store) bool {
	core, cutoff := engine.Core(s), math.Inf(1)
	r.credit += int(min(core.Stats.Work-r.leftAt, workAtNode) / 4)
	defer func() { r.leftAt = core.Stats.Work }()
	// The bounds of columns that are not live may break a row that is not active.
	if r.lp == nil || r.readBounds() && (r.credit < 0 || len(r.live) == len(r.columns)) {
		return true
	}
	if r.minimizes {
		cutoff = float64(r.bounds[objectiveColumn].Hi-r.costs.offset) + 100*tolerance
	}
	deadline := core.Stats.Work + workAtNode + int64(r.activeEntries)
	if core.Level() <= r.floor {
		deadline += workAtRoot
	}
	for {
		status := r.solve(cutoff, deadline)
		if status == simplex.TooLarge {
			r.lp, r.rows, r.optimal = nil, nil, false
			return true
		}
		if (r.minimizes || status == simplex.Infeasible) && r.combine(status != simplex.Infeasible) && !r.enforce() {
			r.optimal = false
			return false
		}
		if status != simplex.TooCostly {
			return true
		}
		cutoff = math.Inf(1) // the exact sum fell short
	}
}

// solve goes on until no row is violated, as far as the deadline and the credit allow.
func (r *Relaxation) solve(cutoff float64, deadline int64) simplex.Status {
	core := engine.Core(r.s)
	for r.optimal = false; ; {
		before := core.Stats.Work
		status := r.lp.Solve(cutoff, deadline-before)
		r.s.Spend(1 + r.lp.TakeWork())
		if status != simplex.Optimal {
			return status
		}
		r.readValues()
		r.credit += int(core.Stats.Work - before)
		if core.Level() > r.floor && r.credit < 0 {
			r.optimal = true
			return status
		}
		before = core.Stats.Work
		r.optimal = !r.addViolatedRows() && !r.separateAnywhere()
		r.credit = min(r.credit, workAtNode) - int(core.Stats.Work-before)
		if r.optimal {
			r.credit -= int(core.Stats.Work-before) * wastedLookPenalty
			return status
		}
	}
}

// wastedLookPenalty is how many times more a look for rows counts if it finds none.
const wastedLookPenalty = 4

const tolerance = 1e-6

// readBounds passes on the bounds that have changed, and reports whether the last optimum stands.
func (r *Relaxation) readBounds() bool {
	stands := r.optimal && engine.Core(r.s).Level() > r.floor
	for _, j := range r.live {
		x, old := r.columns[j], r.bounds[j]
		now := intvars.Range{Lo: r.s.Min(x), Hi: r.s.Max(x)}
		if now == old || r.isAuxiliary(j) {
			continue
		}
		r.setBounds(j, now)
		if r.isObjective(j) {
			stands = stands && now.Hi == old.Hi
		} else {
			stands = stands && old.Lo <= now.Lo && now.Hi <= old.Hi && float64(now.Lo)-tolerance <= r.values[j] && r.values[j] <= float64(now.Hi)+tolerance
		}
	}
	r.s.Spend(len(r.live) / 4)
	return stands
}

func (r *Relaxation) setBounds(j column, to intvars.Range) {
	if r.bounds[j] != to && !r.isObjective(j) {
		r.lp.SetBounds(j, float64(to.Lo), float64(to.Hi))
	}
	r.bounds[j] = to
}

func (r *Relaxation) readValues() {
	r.fractional = r.fractional[:0]
	for _, j := range r.live {
		value := r.lp.Value(j)
		r.values[j] = value
		if math.Abs(value-math.RoundToEven(value)) > 10*tolerance && !r.isObjective(j) && !r.isAuxiliary(j) {
			r.fractional = append(r.fractional, int32(j))
		}
	}
	if r.minimizes {
		r.values[objectiveColumn] = r.lp.Cost() + float64(r.costs.offset)
	}
	r.s.Spend(len(r.live) / 4)
}

func (r *Relaxation) isObjective(j column) bool { return r.minimizes && j == objectiveColumn }

// objectiveIsName reports whether the simplex solver has only the costs that the objective stands for.
func (r *Relaxation) objectiveIsName() bool {
	return r.minimizes && r.costs.factors[objectiveColumn] == 0
}

func (r *Relaxation) value(a affine) float64 {
	if a.scale == 0 {
		return float64(a.offset)
	}
	return float64(a.scale)*r.values[a.column] + float64(a.offset)
}

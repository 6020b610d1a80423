package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
)

// separator looks for cuts: rows that every solution satisfies, and that the optimum breaks. It hands them
// to offer, and stops once isLate.
type separator struct {
	id       technique.ID
	separate func(*Relaxation)
}

// constraintSeparators give the rows of the sources. They run at any node, like the look for other rows.
func constraintSeparators() []separator {
	return []separator{
		{technique.TangentCuts, (*Relaxation).separateTangents},
		{technique.SubtourCuts, (*Relaxation).separateSubtours},
		{technique.CapacityCuts, (*Relaxation).separateCapacities},
		{technique.EnergyCuts, (*Relaxation).separateEnergy},
		{technique.CompletionCuts, (*Relaxation).separateCompletions},
	}
}

// integerSeparators use that columns are whole. They run at the root, in rounds.
func integerSeparators() []separator {
	return []separator{
		{technique.ImpliedBoundCuts, (*Relaxation).separateImpliedBounds},
		{technique.CliqueCuts, (*Relaxation).separateCliques},
		{technique.CoverCuts, (*Relaxation).separateCovers},
		{technique.ZeroHalfCuts, (*Relaxation).separateZeroHalves},
		{technique.RoundingCuts, (*Relaxation).separateRoundings},
		{technique.GomoryCuts, (*Relaxation).separateGomorys},
	}
}

// cutter is the state of the rounds.
type cutter struct {
	candidates []cut
	deadline   int64
	history    []float64 // the cost before each round, since they last began
	stalled    bool
	gapAtStall float64
	cutEntries int // in the pool
	marks      []float64
	rounder
	prober
}

type cut struct {
	row
	depth float64
	by    technique.ID
}

const (
	maxRounds, roundsPatience = 100, 4
	// The rounds go on while they close this much of the gap that is left, and of what they have closed.
	minGapClosed = 0.01
	// A shallow cut can still raise the bound by much, where the costs are large and nearly parallel to the rows.
	minDepth, maxCosine = 1e-5, 0.9
	minDistance         = 1e-3 // a value that is nearer to a bound counts as on it
	workPerSeparator    = 1 << 16
)

// Tighten makes a round of cuts, if one is due, and reports whether the relaxation must be solved again. The
// store must be at the root, and stable, and is left so unless it is stopped or found infeasible.
func (r *Relaxation) Tighten() bool {
	if r.lp == nil || !r.optimal {
		return false
	}
	r.readRoot()
	if !r.optimal || r.learnWindows() {
		return true
	}
	if len(r.fractional) == 0 || !r.goesOn() {
		return !r.optimal
	}
	added := r.separate(integerSeparators(), workPerSeparator+int64(r.activeEntries))
	r.optimal = false
	if !added {
		r.stall()
	}
	return true
}

func (r *Relaxation) gap() float64 {
	if !r.minimizes {
		return 1
	}
	return float64(r.root[objectiveColumn].Hi) + 1 - r.values[objectiveColumn]
}

// goesOn reports whether to make another round. After a stall, that takes a much smaller gap.
func (r *Relaxation) goesOn() bool {
	if r.stalled && r.gap() < r.gapAtStall/2 {
		r.stalled, r.history = false, r.history[:0]
	}
	if r.stalled {
		return false
	}
	var cost float64
	if r.minimizes {
		cost = r.values[objectiveColumn]
	}
	r.history = append(r.history, cost)
	n := len(r.history)
	if n <= roundsPatience {
		return true
	}
	lately, inAll := cost-r.history[n-1-roundsPatience], cost-r.history[0]
	if n > maxRounds || lately <= tolerance+minGapClosed*min(r.gap(), 10*inAll) {
		r.stall()
	}
	return !r.stalled
}

// stall ends the rounds. Cuts make every node dearer, so they all go if they have gained next to nothing.
func (r *Relaxation) stall() {
	isFirst := r.gapAtStall == 0
	r.stalled, r.gapAtStall = true, r.gap()
	if gained := r.history[len(r.history)-1] - r.history[0]; isFirst && len(r.history) > 1 && gained <= minGapClosed*min(r.gap(), 1) {
		for i := range r.rows {
			if r.rows[i].isCut {
				r.rows[i].Terms = nil
			}
		}
		r.start()
	}
}

func (r *Relaxation) separateAnywhere() bool {
	return len(r.curves)+len(r.circuits)+len(r.resources) > 0 && r.separate(constraintSeparators(), 4*workPerSeparator)
}

// separate runs some separators, and activates their best cuts. It reports whether there were any.
func (r *Relaxation) separate(separators []separator, work int64) bool {
	core := engine.Core(r.s)
	for _, s := range separators {
		if r.ledger.Allows(s.id) && !core.Infeasible() {
			r.deadline = core.Stats.Work + work
			r.ledger.Run(s.id, func() { s.separate(r) })
		}
	}
	chosen := r.chooseCuts()
	if len(chosen) > 0 {
		r.renew(chosen)
		r.forgetCuts()
	}
	return len(chosen) > 0
}

func (r *Relaxation) isLate() bool { return engine.Core(r.s).Stats.Work > r.deadline || r.s.Stopped() }

// offerAtMost ends the builder's sum with sum ≤ k, and offers that.
func (r *Relaxation) offerAtMost(k int64) {
	if c, ok := r.takeRow(-unbounded, k); ok {
		r.offer(c)
	}
}

// maxCutFactor keeps cuts from spoiling the simplex solver's accuracy.
const maxCutFactor = 1 << 24

// offer makes a copy of a row a candidate, if it cuts deep enough.
func (r *Relaxation) offer(c row) {
	c, ok := r.coarsened(c, maxCutFactor, r.values)
	if ok && r.depth(&c) > minDepth {
		r.offerExact(c)
	}
}

// offerExact is offer for a row that must hold to the last unit, however large its factors.
func (r *Relaxation) offerExact(c row) {
	if depth := r.depth(&c); depth > 0 && (c.Terms[0].Column != objectiveColumn || !r.objectiveIsName()) {
		c.Terms, c.isCut = slices.Clone(c.Terms), true
		r.candidates = append(r.candidates, cut{c, depth / math.Pow(float64(len(c.Terms)), 0.2), r.ledger.Running()})
	}
}

// chooseCuts moves the deepest candidates that differ to the pool.
func (r *Relaxation) chooseCuts() (chosen []violation) {
	slices.SortStableFunc(r.candidates, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	first, room := len(r.rows), 5000+r.activeEntries/2
	for _, c := range r.candidates {
		if room < 0 || len(chosen) == minBatch+len(r.active)/10 {
			break
		}
		if r.resemblesAny(&c.row, r.rows[first:]) {
			continue
		}
		size := len(c.Terms) + entriesPerRow
		chosen, r.rows = append(chosen, violation{rowID(len(r.rows)), c.depth}), append(r.rows, c.row)
		room, r.entries, r.cutEntries = room-size, r.entries+size, r.cutEntries+size
		r.ledger.Tallies[c.by].Changes++
	}
	clear(r.candidates)
	r.candidates = r.candidates[:0]
	return chosen
}

func (r *Relaxation) resemblesAny(c *row, others []row) bool {
	if r.marks == nil {
		r.marks = make([]float64, len(r.columns))
	}
	for _, t := range c.Terms {
		r.marks[t.Column] = float64(t.Factor)
	}
	resembles := slices.ContainsFunc(others, func(other row) bool {
		var product float64
		for _, t := range other.Terms {
			product += float64(t.Factor) * r.marks[t.Column]
		}
		r.s.Spend(len(other.Terms) / 16)
		return product > maxCosine*c.length*other.length
	})
	for _, t := range c.Terms {
		r.marks[t.Column] = 0
	}
	return resembles
}

// forgetCuts drops the older half of the cuts that are not active, once the cuts outweigh the other rows.
func (r *Relaxation) forgetCuts() {
	const allowance = 30_000
	if r.cutEntries < allowance+r.entries-r.cutEntries+2*r.activeEntries {
		return
	}
	r.dropRows(func(id rowID) bool {
		goes := r.rows[id].isCut && 2*r.cutEntries > allowance+r.activeEntries
		if goes {
			r.cutEntries -= len(r.rows[id].Terms) + entriesPerRow
		}
		return goes
	})
}

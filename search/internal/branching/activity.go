package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// activities is activity-based search (Michel and Van Hentenryck, 2012). A variable is active if
// propagation often narrows it, and a value if assigning it narrows many variables.
type activities struct {
	*varIndex
	Parameters
	ofVar   []float64
	ofValue []valueScores // only for small domains
	// While probing, nothing decays, and ofVar counts along the current probe alone.
	probing bool
	samples []moments
}

func (st *Statistics) activities() *activities {
	s := st.s
	if st.made.activities == nil {
		r := st.varIndex()
		a := &activities{varIndex: r, Parameters: st.params, probing: true}
		a.ofVar, a.ofValue, a.samples = make([]float64, len(r.vars)), make([]valueScores, len(r.vars)), make([]moments, len(r.vars))
		s.OnNode = append(s.OnNode, a.update)
		st.addProbes(a.endProbe)
		st.warmUps = append(st.warmUps, a.endProbing)
		st.made.activities = a
	}
	return st.made.activities
}

func (a *activities) update(decision clause.Atom, _ intvars.Outcome) {
	if !a.probing {
		a.age()
	}
	narrowed := a.narrowed(a.core.LevelStart(a.core.Level()))
	for _, v := range narrowed {
		a.ofVar[v]++
	}
	if v, value, ok := a.assignment(decision); ok && a.store.IsSmall(a.vars[v]) {
		count := float64(len(narrowed))
		mean := a.ofValue[v].at(value, count)
		*mean += (count - *mean) / a.Memory
	}
}

// age spares fixed variables, or those near the root would lose all their activity.
func (a *activities) age() {
	for v, x := range a.vars {
		// Arithmetic on numbers near the least float is very slow.
		if a.ofVar[v] > 1e-200 && !a.store.IsFixed(x) {
			a.ofVar[v] *= a.Decay
		}
	}
	a.store.Spend(len(a.vars) / 4)
}

// endProbe takes in the counts of a probe, and reports whether some mean is still too uncertain.
func (a *activities) endProbe() bool {
	uncertain := false
	for v, count := range a.ofVar {
		m := &a.samples[v]
		m.add(count)
		uncertain = uncertain || m.margin() > a.Confidence*m.mean
	}
	clear(a.ofVar)
	return uncertain
}

func (a *activities) endProbing() bool {
	for v, m := range a.samples {
		a.ofVar[v] = m.mean
	}
	a.probing, a.samples = false, nil
	return false
}

func (a *activities) ranking() Ranking {
	return Ranking{merit: func(v slot) float64 { return a.ofVar[v] / float64(a.size(v)) }}
}

// leastActive returns the lowest of the least active values. One that was never tried counts as 0.
func (a *activities) leastActive(v slot) int64 {
	x, scores := a.vars[v], a.ofValue[v]
	best, least := a.store.Min(x), math.Inf(1)
	for value := best; value <= a.store.Max(x); value = a.store.Next(x, value) {
		i, tried := scores.find(value)
		if !tried {
			return value
		}
		if scores[i].score < least {
			best, least = value, scores[i].score
		}
		a.store.Spend(1)
	}
	return best
}

// moments is the mean and spread of a sample, by Welford's method.
type moments struct{ n, mean, squares float64 }

func (m *moments) add(x float64) {
	m.n++
	step := x - m.mean
	m.mean += step / m.n
	m.squares += step * (x - m.mean)
}

// margin returns half the width of the 95% confidence interval of the mean.
func (m *moments) margin() float64 {
	if m.n < 2 {
		return math.Inf(1)
	}
	return studentT(m.n-1) * math.Sqrt(m.squares/(m.n-1)/m.n)
}

// studentT returns the 97.5% quantile of Student's distribution, to within 1%.
func studentT(freedom float64) float64 {
	if few := [...]float64{12.706, 4.303, 3.182, 2.776}; freedom <= float64(len(few)) {
		return few[int(freedom)-1]
	}
	// The first terms of Fisher's expansion about the normal quantile.
	return 1.96 + 2.372/freedom + 2.823/(freedom*freedom)
}

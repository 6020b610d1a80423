package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
)

const scalingPasses = 2

// columnUnits returns a unit for each column that brings the entries of the matrix close to 1: rows
// and columns are divided in turn by the geometric mean of their least and greatest entry.
func columnUnits(numColumns int, rows []Row) []float64 {
	units := slices.Repeat([]float64{1}, numColumns)
	for range scalingPasses {
		spreads := make([]spread, numColumns)
		for _, r := range rows {
			var own spread
			for _, e := range r.Entries {
				own.include(e.Value * units[e.Index])
			}
			mean := own.mean()
			for _, e := range r.Entries {
				spreads[e.Index].include(e.Value / mean)
			}
		}
		for j := range units {
			units[j] = 1 / spreads[j].mean()
		}
	}
	return units
}

type spread struct{ least, greatest float64 }

func (s *spread) include(x float64) {
	x = math.Abs(x)
	if s.least == 0 || x < s.least {
		s.least = x
	}
	s.greatest = max(s.greatest, x)
}

func (s *spread) mean() float64 {
	if s.least == 0 {
		return 1
	}
	return math.Sqrt(s.least * s.greatest)
}

// Each cost is perturbed a little, since ties in the ratio test make the method stall.
const (
	perturbation = 1e-6
	// MaxDistortion is the most that the perturbation adds to the optimal cost.
	MaxDistortion = 0.02
)

func (s *Solver) setCosts(columns []Column) {
	random := rand.New(rand.NewPCG(1, 1))
	for j, c := range columns {
		v, size := &s.variables[j], 1.0
		if s.costUnit > 0 {
			v.cost = c.Cost * v.unit / s.costUnit
			size = min(perturbation, MaxDistortion/s.costUnit/float64(len(columns))/(v.hi-v.lo))
		}
		v.cost += size * (1 + random.Float64()) / 2
		if c.Cost != 0 {
			s.priced = append(s.priced, Entry{Index(j), c.Cost})
		}
	}
}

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
	units, spreads := slices.Repeat([]float64{1}, numColumns), make([]spread, numColumns)
	for range scalingPasses {
		clear(spreads)
		for _, r := range rows {
			var own spread
			for _, t := range r.Terms {
				own.include(float64(t.Factor) * units[t.Column])
			}
			inverse := 1 / own.mean()
			for _, t := range r.Terms {
				spreads[t.Column].include(float64(t.Factor) * inverse)
			}
		}
		for j := range units {
			units[j] = powerOfTwoNear(1 / spreads[j].mean())
		}
	}
	return units
}

// powerOfTwoNear gives a unit by which scaling is exact.
func powerOfTwoNear(x float64) float64 {
	_, exponent := math.Frexp(x / math.Sqrt2)
	return math.Ldexp(1, exponent)
}

type spread struct{ least, greatest float64 }

func (s *spread) include(x float64) {
	x = math.Abs(x)
	if s.least == 0 || x < s.least {
		s.least = x
	}
	if x > s.greatest {
		s.greatest = x
	}
}

func (s *spread) mean() float64 {
	if s.least == 0 {
		return 1
	}
	return math.Sqrt(s.least * s.greatest)
}

// Each cost is perturbed a little, since ties in the ratio test make the method stall.
const perturbation = 1e-6

// scaleCosts makes the geometric mean of the costs about 1, and perturbs them.
func (s *Solver) scaleCosts() {
	var exponents, count int
	for _, v := range s.variables {
		if _, exponent := math.Frexp(v.cost); v.cost != 0 {
			exponents, count = exponents+exponent, count+1
		}
	}
	s.costUnit = math.Ldexp(1, exponents/max(count, 1))
	random := rand.New(rand.NewPCG(1, 1))
	for j := range s.variables {
		v := &s.variables[j]
		v.cost /= s.costUnit
		v.perturbedCost = v.cost + perturbation*(1+random.Float64())*(0.1+min(math.Abs(v.cost), 1))
	}
}

package propagators_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

// Each half alone has many more solutions than the equation, so a weak reason shows more easily.
func TestHalvesOfProductsAndPowers(t *testing.T) {
	for name, half := range map[string]struct {
		make  func(a, b, c intvars.Var) intvars.Propagator
		holds func(a, b, c int64) bool
	}{
		"ProductAtMost": {propagators.ProductAtMost, func(x, y, z int64) bool { return x < 0 || y < 0 || x*y <= z }},
		"AtMostProduct": {propagators.AtMostProduct, func(z, x, y int64) bool { return z <= max(x*y, 0) }},
		"PowerAtMost":   {propagators.PowerAtMost, func(x, y, z int64) bool { return x <= 1 || y <= 0 || checked.Pow(x, y) <= z }},
		"AtMostPower":   {propagators.AtMostPower, func(z, x, y int64) bool { return z <= checked.Pow(max(x, 1), max(y, 0)) }},
	} {
		values := []int64{-3, -1, 0, 1, 2, 3, 4, 9}
		for seed := range uint64(2) {
			require.NoError(t, proptest.Check(proptest.Case{
				Domains: [][]int64{values, values, values},
				Post:    func(s *intvars.Store, xs []intvars.Var) { s.Post(half.make(xs[0], xs[1], xs[2])) },
				Holds:   func(v []int64) bool { return half.holds(v[0], v[1], v[2]) },
			}, seed), name)
		}
	}
}

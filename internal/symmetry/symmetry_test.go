package symmetry

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

var numCases = flag.Uint64("cases", 400, "random models")

func leaders(m *model.Model) (kept, all []model.Solution) {
	orders, _ := Find(structure.Find(m, interrupt.Never))
	all = enumerate.Solutions(m)
	return slices.DeleteFunc(slices.Clone(all), func(s model.Solution) bool {
		return slices.ContainsFunc(orders, func(o Order) bool {
			return slices.CompareFunc(o.Greater, o.Lesser, func(a, b Place) int { return int(a.Of(s) - b.Of(s)) }) < 0
		})
	}), all
}

func vars(m *model.Model, n int, lo, hi int64) (list []model.Var) {
	for range n {
		list = append(list, m.NewVar(lo, hi, 0))
	}
	return list
}

func TestOnePermutationMatrixIsLeft(t *testing.T) {
	const n = 4
	m := model.New()
	cells := vars(m, n*n, 0, 1)
	for i := range n {
		for _, line := range [][]model.Var{cells[i*n:][:n], {cells[i], cells[n+i], cells[2*n+i], cells[3*n+i]}} {
			m.Add(model.Constraint{Kind: model.LinearEQ, Vars: line, Ints: []int64{1, 1, 1, 1}, K: 1})
		}
	}
	kept, all := leaders(m)
	assert.Len(t, all, 24)
	assert.Len(t, kept, 1)
}

func TestColoursAreNames(t *testing.T) {
	m := model.New()
	xs := vars(m, 5, 1, 4)
	for _, e := range [][2]int{{0, 1}, {2, 1}, {0, 2}, {3, 0}, {3, 1}, {3, 2}, {4, 0}} {
		m.Add(model.Constraint{Kind: model.LinearNE, Vars: []model.Var{xs[e[0]], xs[e[1]]}, Ints: []int64{1, -1}})
	}
	kept, all := leaders(m)
	assert.Len(t, all, 72)
	assert.LessOrEqual(t, len(kept), 3)
}

// nearlySymmetric repeats constraints for every rotation of three variables and three numbers, with some slips.
func nearlySymmetric(random *rand.Rand) *model.Model {
	m := model.New()
	xs, ns, bs := vars(m, 3, 0, 2), vars(m, 3, 0, 2+random.Int64N(2)/2), vars(m, 3, 0, 1)
	m.Sense, m.Objective = model.Minimize, m.NewVar(0, 30, 0)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: slices.Concat(ns, bs, []model.Var{m.Objective}), Ints: []int64{2, 2, 2, 3, 3, 3, -1}})
	for range 1 + random.IntN(3) {
		shape, isGuarded, k, rotatesValues := random.IntN(13), random.IntN(2) == 0, random.Int64N(3), random.IntN(2)
		for turn := range 3 {
			at := func(list []model.Var, i int) model.Var { return list[(i+turn)%3] }
			x, y, value := at(xs, 0), at(xs, 1), (k+int64(turn*rotatesValues)+random.Int64N(20)/19)%3
			c := []model.Constraint{
				{Kind: model.LinearNE, Vars: []model.Var{x, y}, Ints: []int64{1, -1}},
				{Kind: model.LinearEQ, Vars: []model.Var{x}, Ints: []int64{2}, K: 2 * value},
				{Kind: model.LinearLE, Vars: []model.Var{x, at(ns, 1)}, Ints: []int64{-1, -1}, K: -k},
				{Kind: model.AllDifferent, Vars: []model.Var{x, y, m.Const(value)}},
				{Kind: model.AllDifferentExcept, Vars: xs, K: value},
				{Kind: model.Count, Vars: []model.Var{at(ns, 0), m.Const(value), x, y}},
				{Kind: model.Count, Vars: []model.Var{at(ns, 0), x, y, at(xs, 2)}},
				{Kind: model.Element, Vars: append([]model.Var{m.Const(k), x}, ns...), K: k / 2},
				{Kind: model.ConstElement, Vars: []model.Var{at(ns, 0), x}, Ints: []int64{1, k, 1}},
				{Kind: model.BinPacking, Vars: slices.Concat(xs, ns), Ints: []int64{1, 1, k}},
				{Kind: model.GlobalCardinality, Vars: []model.Var{at(ns, 0), at(ns, 1), x, y}, Ints: []int64{value, (value + 1) % 3}},
				{Kind: model.Clause, Vars: []model.Var{at(bs, 0), at(bs, 1) ^ -model.Var(k%2)}},
				{Kind: model.Disjunctive, Vars: []model.Var{at(ns, 0), at(ns, 1), m.Const(1), m.Const(k), at(bs, 0), model.True}},
			}[shape]
			if isGuarded {
				c.Reify, c.Guard = model.If, at(bs, 2).Not()
			}
			if random.IntN(25) > 0 {
				m.Add(c)
			}
		}
	}
	return m
}

func TestEveryCostKeepsASolution(t *testing.T) {
	var fewer uint64
	for seed := range *numCases {
		m := nearlySymmetric(rand.New(rand.NewPCG(seed, 0)))
		costs := func(solutions []model.Solution) map[int64]bool {
			set := map[int64]bool{}
			for _, s := range solutions {
				set[s[m.Objective]] = true
			}
			return set
		}
		kept, all := leaders(m)
		require.Equal(t, costs(all), costs(kept), "seed %d", seed)
		if len(kept) < len(all) {
			fewer++
		}
	}
	assert.Greater(t, fewer, *numCases/3)
}

func TestEverySymmetryMapsSolutionsToSolutions(t *testing.T) {
	for seed := range *numCases {
		m := nearlySymmetric(rand.New(rand.NewPCG(seed, 1)))
		d := draw(structure.Find(m, interrupt.Never))
		var bases []vertex
		for v := range d.colours {
			bases = append(bases, vertex(v))
		}
		found, _ := generators(&d.graph, bases, 1e6, func() {})
		solutions := enumerate.Solutions(m)
		for _, image := range found {
			for _, s := range solutions[:min(len(solutions), 300)] {
				mapped := slices.Clone(s)
				for v := range model.Var(len(s)) {
					value := s[v]
					if d.names.has(v) {
						value = d.valueAt[image.of(d.valueOf(v, value))]
					}
					mapped[image.of(vertex(v))] = value
				}
				require.NoError(t, m.Check(mapped), "seed %d", seed)
			}
		}
	}
}

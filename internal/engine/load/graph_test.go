package load

import (
	"slices"
	"testing"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestSubgraphs(t *testing.T) {
	for _, kind := range []model.Kind{model.Reachable, model.Connected, model.Forest, model.Acyclic} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				g.maxSolutions = 1000
				n, edges := g.size(1, 6), g.size(0, 9)
				nodes, roots := slices.Repeat([]model.Var{model.True}, n), make([]model.Var, n)
				for range g.IntN(6) {
					nodes[g.IntN(n)] = g.boolVar()
				}
				for range g.size(1, 2) {
					roots[g.IntN(n)] = g.boolVar()
				}
				arguments := []model.Argument{{Vars: nodes}, {Vars: g.boolVars(edges)}, {Ints: g.numbers(edges, 0, int64(n-1))}, {Ints: g.numbers(edges, 0, int64(n-1))}, {Vars: roots}}
				return model.Compose(kind, arguments[:len(kind.Signature())]...)
			})
		})
	}
}

func TestSequence(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(0, 4)
		present, durations := slices.Repeat([]model.Var{model.True}, n), make([]model.Var, n)
		for i := range n {
			durations[i] = g.m.Const(g.number(0, 2))
			switch g.IntN(8) {
			case 0:
				present[i] = g.boolVar()
			case 1:
				durations[i] = g.intVar(-1, 2)
			}
		}
		return model.Compose(model.Sequence, model.Argument{Vars: g.intVars(n, 0, 8)}, model.Argument{Vars: durations}, model.Argument{Vars: present},
			model.Argument{Ints: g.numbers(n, 0, 2)}, model.Argument{Ints: []int64{3}}, model.Argument{Ints: g.numbers(9, g.number(0, 1), 3)})
	})
}

func TestSystemsOfParities(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		pool := g.boolVars(10)
		link := g.m.NewVar(0, 1, model.Boolean|model.Introduced)
		g.free = append(g.free, freeVar{v: link, values: span(0, 1)})
		xor := func(vars ...model.Var) model.Constraint {
			for range g.size(2, 7) {
				vars = append(vars, pool[g.IntN(len(pool))]^-model.Var(g.IntN(2)))
			}
			return model.Constraint{Kind: model.Xor, Vars: vars}
		}
		for range g.size(1, 4) {
			g.m.Add(xor())
		}
		chained := xor()
		chained.Reify, chained.Guard = model.Iff, link
		g.m.Add(chained)
		return xor(link)
	})
}

func TestNetworks(t *testing.T) {
	for _, kind := range []model.Kind{model.Tour, model.Routes} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				n := g.size(1, 5)
				tails, heads := g.numbers(g.size(0, 2), 0, int64(n-1)), g.numbers(2, 0, int64(n-1))
				heads = heads[:len(tails)]
				for _, next := range [][]int{g.Perm(n), g.Perm(n)} {
					for tail, head := range next {
						tails, heads = append(tails, int64(tail)), append(heads, int64(head))
					}
				}
				return model.Compose(kind, model.Argument{Ints: []int64{int64(n)}}, model.Argument{Vars: g.boolVars(len(tails))}, model.Argument{Ints: tails}, model.Argument{Ints: heads})
			})
		})
	}
}

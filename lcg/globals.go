package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func global(maker string, kind model.Kind, args ...[]Int) Constraint {
	return Constraint{maker: maker, kind: kind, args: slices.Concat(args...)}
}

// AllDifferent says that no two of xs are equal.
func AllDifferent(xs ...Int) Constraint { return global("AllDifferent", model.AllDifferent, xs) }

// AllDifferentExcept says that no two of xs are equal, unless they equal the exception.
func AllDifferentExcept(xs []Int, exception int64) Constraint {
	c := global("AllDifferentExcept", model.AllDifferentExcept, xs)
	c.k = exception
	return c
}

// Inverse says that f and g are permutations of their indices, and that f[i] = j exactly if g[j] = i.
func Inverse(f, g []Int) Constraint {
	c := global("Inverse", model.Inverse, f, g)
	c.numbers = []int64{0, 0}
	return c.matching(len(f), "variables", len(g), "in their inverse")
}

// Circuit says that going from each index i to next[i] visits them all in one cycle. No index may be
// its own successor.
func Circuit(next ...Int) Constraint { return global("Circuit", model.Circuit, next) }

// Subcircuit is [Circuit], except that an index with next[i] = i is left out of the cycle. All may be.
func Subcircuit(next ...Int) Constraint { return global("Subcircuit", model.Subcircuit, next) }

// BinPacking says that item i goes into bin bins[i], an index of loads, and that each load is the
// weight of the items in its bin. No weight may be negative.
func BinPacking(bins []Int, weights []int64, loads []Int) Constraint {
	c := global("BinPacking", model.BinPacking, bins, loads)
	c.numbers = slices.Clone(weights)
	return c.matching(len(bins), "items", len(weights), "weights").unless(hull(weights...).Lo < 0, "a weight is negative")
}

// GlobalCardinality says that exactly counts[i] of xs equal values[i]. Other values are not limited.
func GlobalCardinality(xs []Int, values []int64, counts []Int) Constraint {
	c := global("GlobalCardinality", model.GlobalCardinality, counts, xs)
	c.numbers = slices.Clone(values)
	return c.matching(len(values), "values", len(counts), "counts")
}

// LexLess says that xs comes before ys in a dictionary. Their lengths may differ.
func LexLess(xs, ys []Int) Constraint { return lexical("LexLess", model.LexLess, xs, ys) }

// LexLessEq says that xs equals ys, or comes before it in a dictionary.
func LexLessEq(xs, ys []Int) Constraint { return lexical("LexLessEq", model.LexLessEq, xs, ys) }

func lexical(maker string, kind model.Kind, xs, ys []Int) Constraint {
	c := global(maker, kind, xs, ys)
	c.k = int64(len(xs))
	return c
}

// ValuePrecede says that wherever values[i+1] occurs in xs, values[i] occurs somewhere before it. That
// breaks the symmetry of values that are interchangeable.
func ValuePrecede(xs []Int, values ...int64) Constraint {
	c := global("ValuePrecede", model.ValuePrecede, xs)
	c.numbers = slices.Clone(values)
	return c
}

// Table says that the values of xs, of which there are one or more, are one of the rows.
func Table(xs []Int, rows [][]int64) Constraint {
	c := global("Table", model.Table, xs).unless(len(xs) == 0, "it needs one or more variables")
	c.numbers = slices.Concat(rows...)
	for _, row := range rows {
		c = c.matching(len(xs), "variables", len(row), "values in a row")
	}
	return c
}

// NotTable says that the values of xs are none of the rows.
func NotTable(xs []Int, rows [][]int64) Constraint {
	c := Table(xs, rows)
	xs, cells := c.args, c.numbers
	c.maker, c.parts = "NotTable", func(m *Model) (clauses []Constraint) {
		differs := map[[2]int64]Bool{}
		for row := range slices.Chunk(cells, len(xs)) {
			some := make([]Bool, len(row))
			for i, value := range row {
				key := [2]int64{int64(i), value}
				if _, ok := differs[key]; !ok {
					differs[key] = m.Reify(In(xs[i], value)).Not()
				}
				some[i] = differs[key]
			}
			clauses = append(clauses, Or(some...))
		}
		return clauses
	}
	return c
}

// Automaton is a deterministic finite automaton. Its states and its symbols count from 0.
type Automaton struct {
	// Next[state][symbol] is the state after reading the symbol, or -1 if that is not allowed.
	Next      [][]int
	Start     int
	Accepting []int
}

// Regular says that the automaton accepts the sequence xs.
func Regular(xs []Int, a Automaton) Constraint {
	c := global("Regular", model.Regular, xs)
	if len(a.Next) == 0 {
		return c.unless(true, "the automaton has no states")
	}
	// The model counts states from 1, so that 0 is failure.
	addStates := func(least int, states ...int) {
		for _, state := range states {
			c.numbers = append(c.numbers, int64(state)+1)
			c = c.unless(state < least || state >= len(a.Next), "a state does not exist")
		}
	}
	c.numbers = []int64{int64(len(a.Next)), int64(len(a.Next[0])), 0}
	addStates(0, a.Start)
	for _, row := range a.Next {
		c = c.matching(len(a.Next[0]), "symbols for the first state", len(row), "for another")
		addStates(-1, row...)
	}
	addStates(0, a.Accepting...)
	return c
}

// Edge is an edge of a decision diagram, which xs[Layer] follows if it has a value from Lo to Hi.
type Edge struct {
	Layer    int
	From, To int // nodes, numbered in any way but not negative
	Lo, Hi   int64
}

// MDD says that xs follow a path through a multi-valued decision diagram, with an edge of each layer
// in turn, from the root node to the terminal one.
func MDD(xs []Int, root, terminal int, edges []Edge) Constraint {
	c := global("MDD", model.MDD, xs).unless(min(root, terminal) < 0 || root == terminal, "the root and the terminal must be two nodes")
	// The model's paths run from node 1 to node 0.
	numbers := map[int]int64{terminal: 0, root: 1}
	number := func(node int) int64 {
		if _, ok := numbers[node]; !ok {
			numbers[node] = int64(len(numbers))
		}
		return numbers[node]
	}
	for _, e := range edges {
		c.numbers = append(c.numbers, int64(e.Layer), number(e.From), number(e.To), e.Lo, e.Hi)
		c = c.unless(e.Layer < 0 || e.Layer >= len(xs) || min(e.From, e.To) < 0, "an edge has a layer or a node that does not exist")
	}
	return c
}

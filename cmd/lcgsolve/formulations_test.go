package main

import (
	"encoding/json"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// instanceOf returns random data for a family of models in testdata/formulations.
func instanceOf(family string) map[string]any {
	random := rand.New(rand.NewPCG(1, 2))
	list := func(n int, item func(i int) int) (items []int) {
		for i := range n {
			items = append(items, item(i))
		}
		return items
	}
	between := func(lo, hi int) func(int) int { return func(int) int { return lo + random.IntN(hi-lo+1) } }
	matrix := func(rows, columns, lo, hi int) (cells [][]int) {
		for range rows {
			cells = append(cells, list(columns, between(lo, hi)))
		}
		return cells
	}
	switch family {
	case "jobshop":
		return map[string]any{"n": 200, "job": list(200, func(o int) int { return 1 + o/10 }), "machine": list(200, between(1, 10)), "length": list(200, between(1, 99))}
	case "flexible":
		return map[string]any{
			"n": 240, "modes": 720, "job": list(240, func(o int) int { return 1 + o/12 }), "operation": list(720, func(k int) int { return 1 + k/3 }),
			"machine": list(720, func(k int) int { return 1 + k%3*4 + random.IntN(4) }), "length": list(720, between(5, 99)),
		}
	case "project":
		after := list(150, between(20, 150))
		before := list(150, func(a int) int { return after[a] - 1 - random.IntN(19) })
		return map[string]any{"n": 150, "capacity": []int{20, 20}, "length": list(150, between(1, 10)), "use": matrix(150, 2, 0, 10), "before": before, "after": after}
	case "salesman":
		return map[string]any{"n": 60, "x": list(60, between(0, 999)), "y": list(60, between(0, 999))}
	case "vehicles", "windows":
		data := map[string]any{"n": 50, "vehicles": 10, "capacity": 100, "x": list(51, between(0, 50)), "y": list(51, between(0, 50)), "demand": list(51, func(i int) int { return min(i, 1+random.IntN(20)) })}
		if family == "windows" {
			opens := list(51, func(i int) int { return min(i, 1) * random.IntN(300) })
			data["opens"], data["service"] = opens, list(51, func(i int) int { return 5 * min(i, 1) })
			data["closes"] = list(51, func(i int) int { return opens[i] + 600 - 500*min(i, 1) })
		}
		return data
	case "assignment":
		weight := matrix(8, 120, 1, 99)
		cost := matrix(8, 120, 100, 120)
		for a := range cost {
			cost[a] = list(120, func(j int) int { return cost[a][j] - weight[a][j] })
		}
		return map[string]any{"agents": 8, "jobs": 120, "cost": cost, "weight": weight, "capacity": list(8, between(580, 620))}
	case "quadratic":
		return map[string]any{"n": 16, "flow": matrix(16, 16, 0, 99), "distance": matrix(16, 16, 0, 99)}
	case "colouring":
		one := list(2500, between(1, 75))
		return map[string]any{"n": 150, "most": 16, "one": one, "other": list(2500, func(e int) int { return one[e] + 1 + random.IntN(75) })}
	}
	return map[string]any{"n": 100, "capacity": 150, "size": list(100, between(20, 100))}
}

// Each model is written otherwise than the plain one of its family, or has side constraints. Within a fixed
// amount of work, the search that suits it must have found a solution: on routes and plain shops, the last one.
func TestEachFormulationReachesItsSearch(t *testing.T) {
	c := newCompiler(t)
	searches := map[string]string{
		"jobshop": "tabu", "flexible": "tabu", "project": "lists", "salesman": "routing", "vehicles": "routing", "windows": "routing",
		"assignment": "annealing", "quadratic": "annealing", "colouring": "colouring", "bins": "jump",
	}
	models, err := filepath.Glob("../../testdata/formulations/*.mzn")
	require.NoError(t, err)
	require.NotEmpty(t, models)
	for _, model := range models {
		t.Run(filepath.Base(model), func(t *testing.T) {
			t.Parallel()
			family, _, _ := strings.Cut(filepath.Base(model), "_")
			data, err := json.Marshal(instanceOf(family))
			require.NoError(t, err)
			file := fileWith(t, "data.json", string(data))
			flat := capture(t, program(t, "minizinc", "-c", "--solver", c.config, "--fzn", file+".fzn", "-O-", model, file))
			require.Zero(t, flat.code, flat.stderr)
			search, without := searches[family], "none"
			switch { // on models this small, some rivals get there first
			case filepath.Base(model) == "colouring_side.mzn":
				search, without = "jump", "descent,lns" // TabuCol does not see the side constraints
			case filepath.Base(model) == "salesman_side.mzn":
				without = "lp" // with its cuts, the engine all but solves a tour of this size
			case family == "colouring":
				without = "jump"
			case search == "annealing":
				without = "cores,lns"
			}
			got := lcgsolve(t, "-f", "-s", "--without", without, "--work-limit", "20000000", file+".fzn")
			assert.Contains(t, got.stdout, search+"Solutions=")
			if search == "routing" || search == "tabu" && !strings.Contains(model, "_side") {
				assert.Contains(t, got.stdout, `foundBy="`+search+`"`)
			}
		})
	}
}

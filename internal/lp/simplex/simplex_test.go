package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const ampleBudget = 1 << 24

func textbook() *Solver {
	return New([]Column{{0, 4, -3}, {0, 6, -5}}, []Row{{[]Entry{{0, 3}, {1, 2}}, 0, 18}})
}

func solveFully(s *Solver) Status {
	status, _ := s.Solve(math.Inf(1), ampleBudget)
	return status
}

func TestSolvesAgainAfterChanges(t *testing.T) {
	s := textbook()
	expect := func(x, y float64) {
		t.Helper()
		require.Equal(t, Optimal, solveFully(s))
		assert.InDeltaSlice(t, []float64{x, y}, []float64{s.Value(0), s.Value(1)}, 1e-9)
	}
	expect(2, 6)
	s.SetBounds(0, 3, 4)
	expect(3, 4.5)
	s.AddRow(Row{[]Entry{{0, 1}, {1, 1}}, 0, 7})
	expect(3, 4)
	s.SetBounds(1, 5, 6)
	assert.Equal(t, Infeasible, solveFully(s))
	s.SetBounds(0, 0, 4)
	expect(1, 6)
}

func TestStopsAtCutoff(t *testing.T) {
	status, _ := textbook().Solve(-37, ampleBudget)
	assert.Equal(t, TooCostly, status)
}

// randomProgram has some equations, and some rows twice, so that bases can be singular.
func randomProgram(random *rand.Rand) (columns []Column, rows []Row) {
	for range 2 + random.IntN(60) {
		columns = append(columns, Column{-float64(random.IntN(5)), float64(1 + random.IntN(9)), float64(random.IntN(41) - 20)})
	}
	for range 1 + random.IntN(60) {
		r, size := Row{}, math.Pow(10, float64(random.IntN(5)))
		for _, j := range random.Perm(len(columns))[:1+random.IntN(min(8, len(columns)))] {
			r.Entries = append(r.Entries, Entry{Index(j), size * float64((1+random.IntN(9))*(1-2*random.IntN(2)))})
		}
		if random.IntN(5) > 0 {
			r.Lo, r.Hi = -size*float64(random.IntN(100)), size*float64(random.IntN(20))
		}
		rows = append(rows, r)
		if random.IntN(10) == 0 {
			rows = append(rows, r)
		}
	}
	return columns, rows
}

// lagrangian is the least value that the weighted cost plus the weighted violations can have.
func lagrangian(columns []Column, rows []Row, multipliers []Entry, costWeight float64) float64 {
	factors, bound := make([]float64, len(columns)), 0.0
	for _, y := range multipliers {
		r := rows[y.Index]
		bound -= max(y.Value*r.Lo, y.Value*r.Hi)
		for _, e := range r.Entries {
			factors[e.Index] += y.Value * e.Value
		}
	}
	for j, c := range columns {
		factor := factors[j] + costWeight*c.Cost
		bound += min(factor*c.Lo, factor*c.Hi)
	}
	return bound
}

func checkOptimum(t *testing.T, s *Solver, columns []Column, rows []Row) {
	var cost float64
	for j, c := range columns {
		x := s.Value(Index(j))
		require.InDelta(t, min(max(x, c.Lo), c.Hi), x, 1e-5)
		cost += c.Cost * x
	}
	for _, r := range rows {
		var sum float64
		for _, e := range r.Entries {
			sum += e.Value * s.Value(e.Index)
		}
		require.InDelta(t, min(max(sum, r.Lo), r.Hi), sum, 1e-5*math.Abs(r.Entries[0].Value))
	}
	require.InDelta(t, cost, lagrangian(columns, rows, s.Multipliers(nil), 1), 2*MaxDistortion)
}

func TestEveryAnswerHasItsCertificate(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		declared, rows := randomProgram(random)
		s, columns := New(declared, rows), append([]Column(nil), declared...)
		for range 30 {
			status := Unfinished
			for slices := 0; status == Unfinished; slices++ {
				require.Less(t, slices, 10000, "seed %d", seed)
				status, _ = s.Solve(math.Inf(1), 1+random.Int64N(500))
			}
			seen[status]++
			if status == Optimal {
				checkOptimum(t, s, columns, rows)
			} else {
				require.Positive(t, lagrangian(columns, rows, s.Multipliers(nil), 0), "seed %d", seed)
			}
			j := random.IntN(len(columns))
			columns[j] = declared[j]
			if random.IntN(3) == 0 {
				columns[j].Lo = float64(random.IntN(2))
				columns[j].Hi = columns[j].Lo
			}
			s.SetBounds(Index(j), columns[j].Lo, columns[j].Hi)
		}
	}
	assert.Greater(t, seen[Optimal], 1000)
	assert.Greater(t, seen[Infeasible], 200)
}

func TestRepairsSingularBasis(t *testing.T) {
	columns := []Column{{0, 4, -3}, {0, 6, -5}}
	rows := []Row{{[]Entry{{0, 3}, {1, 2}}, 0, 18}, {[]Entry{{0, 6}, {1, 4}}, 0, 40}}
	s := New(columns, rows)
	for i := range s.variables {
		s.variables[i].basic = !s.isRow(Index(i))
	}
	require.Equal(t, Optimal, solveFully(s))
	checkOptimum(t, s, columns, rows)
}

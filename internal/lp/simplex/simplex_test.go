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
	return withRows([]Column{{0, 4, -3}, {0, 6, -5}}, []Row{{[]Term{{0, 3}, {1, 2}}, 0, 18}})
}

func withRows(columns []Column, rows []Row) *Solver {
	s := New(columns, rows)
	for _, r := range rows {
		s.AddRow(r)
	}
	return s
}

func solveFully(s *Solver) Status { return s.Solve(math.Inf(1), ampleBudget) }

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
	s.AddRow(Row{[]Term{{0, 1}, {1, 1}}, 0, 7})
	expect(3, 4)
	s.SetBounds(1, 5, 6)
	assert.Equal(t, Infeasible, solveFully(s))
	s.SetBounds(0, 0, 4)
	expect(1, 6)
}

func TestStopsAtCutoff(t *testing.T) {
	assert.Equal(t, TooCostly, textbook().Solve(-37, ampleBudget))
}

// randomProgram has some equations, and some rows twice, so that bases can be singular.
func randomProgram(random *rand.Rand) (columns []Column, rows []Row) {
	for range 2 + random.IntN(60) {
		columns = append(columns, Column{-float64(random.IntN(5)), float64(1 + random.IntN(9)), float64(random.IntN(41) - 20)})
	}
	for range 1 + random.IntN(60) {
		r, size := Row{}, int64(math.Pow10(random.IntN(5)))
		for _, j := range random.Perm(len(columns))[:1+random.IntN(min(8, len(columns)))] {
			r.Terms = append(r.Terms, Term{Index(j), size * int64((1+random.IntN(9))*(1-2*random.IntN(2)))})
		}
		if random.IntN(5) > 0 {
			r.Lo, r.Hi = -size*int64(random.IntN(100)), size*int64(random.IntN(20))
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
		bound -= max(y.Value*float64(r.Lo), y.Value*float64(r.Hi))
		for _, e := range r.Terms {
			factors[e.Column] += y.Value * float64(e.Factor)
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
		for _, e := range r.Terms {
			sum += float64(e.Factor) * s.Value(e.Column)
		}
		require.InDelta(t, min(max(sum, float64(r.Lo)), float64(r.Hi)), sum, 1e-5*math.Abs(float64(r.Terms[0].Factor)))
	}
	require.InDelta(t, cost, lagrangian(columns, rows, s.Multipliers(nil), 1), 0.01)
	require.InDelta(t, cost, s.Cost(), 1e-6)
}

func TestEveryAnswerHasItsCertificate(t *testing.T) {
	seen := map[Status]int{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		declared, rows := randomProgram(random)
		s, columns := withRows(declared, rows), append([]Column(nil), declared...)
		for range 30 {
			status := Unfinished
			for slices := 0; status == Unfinished; slices++ {
				require.Less(t, slices, 10000, "seed %d", seed)
				status = s.Solve(math.Inf(1), 1+random.Int64N(500))
				s.TakeWork()
			}
			seen[status]++
			if status == Optimal {
				checkOptimum(t, s, columns, rows)
			} else {
				require.Positive(t, lagrangian(columns, rows, s.Multipliers(nil), 0), "seed %d", seed)
			}
			if random.IntN(5) == 0 {
				rows = renewSlackRows(s, rows)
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
	rows := []Row{{[]Term{{0, 3}, {1, 2}}, 0, 18}, {[]Term{{0, 6}, {1, 4}}, 0, 40}}
	s := withRows(columns, rows)
	for slot := range Index(2) {
		s.variables[s.logical(slot)].slot, s.basics[slot].variable = none, slot
	}
	require.Equal(t, Optimal, solveFully(s))
	checkOptimum(t, s, columns, rows)
}

// renewSlackRows removes the rows that are not tight and adds them again. It returns the rows in their new order.
func renewSlackRows(s *Solver, rows []Row) (tight []Row) {
	var slack []Row
	goes := make([]bool, len(rows))
	for i, r := range rows {
		goes[i] = !s.IsTight(Index(i))
		if goes[i] {
			slack = append(slack, r)
		} else {
			tight = append(tight, r)
		}
	}
	s.RemoveRows(goes)
	for _, r := range slack {
		s.AddRow(r)
	}
	return append(tight, slack...)
}

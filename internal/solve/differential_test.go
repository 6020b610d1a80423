package solve

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

var (
	numCases  = flag.Uint64("cases", 60, "random models for each differential test")
	numTrials = flag.Int("settings", 8, "random settings for each small model, and half as many under assumptions")
	firstCase = flag.Uint64("first", 0, "the seed of the first random model")
)

// eachCase runs a share of the cases, each as a subtest named by its seed.
func eachCase(t *testing.T, divisor uint64, test func(t *testing.T, seed uint64)) {
	for i := range max(1, *numCases/divisor) {
		seed := *firstCase + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, seed) })
	}
}

// randomSettings draws any combination that the search accepts.
func randomSettings(random *rand.Rand) Request {
	coin := func() bool { return random.IntN(2) == 0 }
	for {
		r := Request{Mode: intvars.Mode(random.IntN(2)), Presolve: coin(), Workers: 1 + random.IntN(4)/3*(1+random.IntN(4))}
		c := &r.Search
		c.Seed, c.Free, c.SolutionPhases, c.RestartNogoods = random.Uint64(), coin(), coin(), coin()
		if random.IntN(3) > 0 {
			c.VarOrder = search.VarOrder(random.IntN(int(search.FewestNogoods) + 1))
			c.ValueOrder = search.ValueOrder(random.IntN(int(search.BestBound)+1) * min(1, random.IntN(3)))
		}
		c.Restart = search.Restart{Kind: search.RestartKind(random.IntN(int(search.LubyRestart) + 1)), Scale: 1 + random.Int64N(4), PerDecision: coin(), Reset: coin()}
		c.Partial = search.Partial(random.IntN(int(search.FPMS) + 1))
		c.Techniques = search.Techniques(random.Uint32()|random.Uint32()) & search.AllTechniques
		c.Emphasis = 1 << random.IntN(8) & search.AllTechniques
		c.Parameters = search.Parameters{Confidence: 1, Samples: 8, Elite: 0.5, Blocks: 2 + random.IntN(4), Dives: random.IntN(3), Queue: random.IntN(6) - 1, PlainCutoff: coin()}
		c.Without = (technique.Set(random.Uint64()&random.Uint64()&random.Uint64()) & technique.Optional()).String()
		r.stressed = technique.Set(random.Uint64()&random.Uint64()) & (technique.Of(localTechniques()...) | technique.Of(technique.Probing, technique.Symmetry, technique.LinearRelaxation))
		if c.Validate(r.Mode) == nil {
			return r
		}
	}
}

func describe(r Request) string {
	return fmt.Sprintf("mode %d, presolve %t, %d workers, sense %d, all %t, assuming %v, %+v", r.Mode, r.Presolve, r.Workers, r.Sense, r.All, r.Assumptions, r.Search)
}

// question is what to ask of a model.
type question struct {
	shown, assumptions []model.Var
	objective          model.Var
	// hard excuses a search without learning that runs out of work. What it found must still be right.
	hard bool
	// wide excuses any search likewise, since some orders try the values of a wide domain one by one.
	wide bool
}

// truth is the answer to a question.
type truth struct {
	rows        map[string]bool // the shown values of each solution
	least, most int64
}

func (q question) row(s model.Solution) string {
	var text []byte
	for _, v := range q.shown {
		text = append(strconv.AppendInt(text, s.Value(v), 10), ' ')
	}
	return string(text)
}

func (q question) answer(solutions []model.Solution) truth {
	answer := truth{map[string]bool{}, model.NoMax, model.NoMin}
	for _, s := range solutions {
		if !slices.ContainsFunc(q.assumptions, func(b model.Var) bool { return s.Value(b) == 0 }) {
			answer.rows[q.row(s)] = true
			answer.least, answer.most = min(answer.least, s.Value(q.objective)), max(answer.most, s.Value(q.objective))
		}
	}
	return answer
}

type solver func(Request) (Result, error)

func onceOn(t *testing.T, m *model.Model) solver {
	return func(r Request) (Result, error) { return Once(t.Context(), m, r) }
}

// inSession keeps to one mode and one worker, so that the session keeps its engine.
func inSession(t *testing.T, session *Session, mode intvars.Mode) solver {
	return func(r Request) (Result, error) {
		r.Mode, r.Workers = mode, 1
		if r.Search.Validate(mode) != nil {
			r.Search = search.Config{Free: true, Techniques: search.AllTechniques}
		}
		return session.Solve(t.Context(), r)
	}
}

// ample is far more work than any of these models needs, so that a search in circles fails the test.
const ample = 2e8

func (q question) excuses(r Request) bool { return q.wide || q.hard && r.Mode == intvars.NoLearning }

func (q question) pose(r *Request) {
	r.Assumptions, r.WorkLimit = q.assumptions, ample
	if q.excuses(*r) {
		r.WorkLimit = 10 * problem.TickWork
	}
	if q.wide {
		r.WorkLimit = problem.TickWork
	}
}

// checkAll compares the solutions that differ on the shown variables.
func (q question) checkAll(t *testing.T, solve solver, r Request, want truth) Result {
	var rows []string
	r.All, r.Projection = true, q.shown
	q.pose(&r)
	r.OnSolution = func(found Result) bool {
		rows = append(rows, q.row(found.Solution))
		return true
	}
	result, err := solve(r)
	require.NoError(t, err, describe(r))
	if !result.Complete && q.excuses(r) {
		return result
	}
	require.True(t, result.Complete, describe(r))
	slices.Sort(rows)
	require.Equal(t, slices.Sorted(maps.Keys(want.rows)), rows, describe(r))
	return result
}

// checkOne compares the existence of a solution, or the optimum and every bound on the way to it.
func (q question) checkOne(t *testing.T, solve solver, r Request, sense model.Sense, want truth) Result {
	sign, optimum := int64(1), want.least
	if sense == model.Maximize {
		sign, optimum = -1, want.most
	}
	r.Sense, r.Objective = sense, q.objective
	q.pose(&r)
	previous := model.NoMax
	r.OnSolution = func(found Result) bool {
		cost := sign * found.Solution.Value(q.objective)
		if cost >= previous {
			t.Fatalf("the cost %d follows %d: %s", cost, previous, describe(r))
		}
		previous = cost
		return true
	}
	r.OnProgress = func(found Result) {
		if found.HasBound && len(want.rows) > 0 && sign*found.Bound > sign*optimum {
			t.Fatalf("the bound %d passes the optimum %d: %s", found.Bound, optimum, describe(r))
		}
	}
	result, err := solve(r)
	require.NoError(t, err, describe(r))
	if !result.Complete && q.excuses(r) {
		return result
	}
	if c := &r.Search; q.hard && result.Stats.Work >= ample && (c.VarOrder != search.AutoVar || c.ValueOrder != search.AutoValue) {
		// An order may suit a hard model badly. Its claims so far are checked, and the usual orders must finish.
		c.VarOrder, c.ValueOrder = search.AutoVar, search.AutoValue
		return q.checkOne(t, solve, r, sense, want)
	}
	require.Equal(t, len(want.rows) > 0, result.Solution != nil, describe(r))
	require.True(t, result.Complete || sense == model.Satisfy && result.Solution != nil, describe(r))
	if result.Solution != nil && sense != model.Satisfy {
		require.Equal(t, optimum, result.Solution.Value(q.objective), describe(r))
	}
	return result
}

func (q question) check(t *testing.T, solve solver, random *rand.Rand, want truth) Result {
	r := randomSettings(random)
	if goal := random.IntN(6); goal < 5 {
		return q.checkOne(t, solve, r, model.Sense((goal+1)/2), want)
	}
	q.checkAll(t, solve, r, want)
	return Result{}
}

// bruteForce lists the solutions by the model's checker alone. An objective that is a sum follows
// from the other variables.
func bruteForce(m *model.Model) []model.Solution {
	var found []model.Solution
	values := make(model.Solution, m.NumVars())
	due := make([][]model.Constraint, m.NumVars())
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		last := c.Guard.Base()
		for _, v := range c.Vars {
			if _, fixed := m.Fixed(v); !fixed {
				last = max(last, v.Base())
			}
		}
		due[last] = append(due[last], c)
	}
	for v := range values {
		values[v] = m.Bounds(model.Var(v)).Lo
	}
	var extend func(v model.Var)
	extend = func(v model.Var) {
		if int(v) == len(values) {
			found = append(found, slices.Clone(values))
			return
		}
		for _, r := range candidates(m, v, due[v], values) {
			for value := r.Lo; value <= r.Hi; value++ {
				values[v] = value
				if !slices.ContainsFunc(due[v], func(c model.Constraint) bool { return !c.Holds(values) }) {
					extend(v + 1)
				}
			}
		}
	}
	extend(0)
	return found
}

func candidates(m *model.Model, v model.Var, due []model.Constraint, values model.Solution) model.Domain {
	if len(due) > 0 && due[0].Kind == model.In && due[0].Reify == model.Always && due[0].Vars[0] == v && !m.Is(v, model.Boolean) {
		return m.Domain(v).Intersect(model.Unflatten(due[0].Ints))
	}
	if !m.Is(v, model.Defined) {
		return m.Domain(v)
	}
	var sum int64
	for i, x := range due[0].Vars[:len(due[0].Vars)-1] {
		sum += due[0].Ints[i] * values.Value(x)
	}
	return model.Values(sum)
}

func (g *generator) question(shown int) question {
	return question{shown: listOf(g.IntN(shown+1), g.variable), objective: g.objective()}
}

func TestSmallModelsAgreeWithBruteForce(t *testing.T) {
	eachCase(t, 1, func(t *testing.T, seed uint64) {
		g := newGenerator(seed, 5, 3)
		g.constrain(1 + g.IntN(6))
		g.advise()
		q := g.question(8)
		solutions := bruteForce(g.m)
		for seed%4 == 0 && g.m.NumVars() < minOpeningSize { // large enough for local search to go first
			g.m.NewVar(0, 0, 0)
		}
		for _, settings := range []int{*numTrials, *numTrials / 2} {
			want := q.answer(solutions)
			for range settings {
				q.check(t, onceOn(t, g.m), g.Rand, want)
			}
			q.assumptions = listOf(2, g.literal)
		}
	})
}

// plainAnswer asks VSIDS with nothing else switched on.
func (q question) plainAnswer(t *testing.T, m *model.Model) truth {
	var solutions []model.Solution
	r := Request{Objective: q.objective, All: true, Projection: q.shown, WorkLimit: ample, Search: search.Config{VarOrder: search.VSIDS}}
	r.OnSolution = func(found Result) bool {
		solutions = append(solutions, found.Solution)
		return true
	}
	for r.Sense = range model.Maximize + 1 {
		result, err := Once(t.Context(), m, r)
		require.NoError(t, err)
		require.True(t, result.Complete)
	}
	return q.answer(solutions)
}

func TestLargerModelsAgreeUnderEverySetting(t *testing.T) {
	var learnt, provedWithout int64
	eachCase(t, 3, func(t *testing.T, seed uint64) {
		g := newGenerator(seed, 40, 30)
		g.constrain(30 + g.IntN(30))
		g.advise()
		q := g.question(4)
		q.hard = true
		want := q.plainAnswer(t, g.m)
		for range 8 {
			result := q.check(t, onceOn(t, g.m), g.Rand, want)
			learnt += result.Stats.Learnt
			if result.Complete && result.Stats.Learnt == 0 {
				provedWithout++
			}
		}
	})
	if *numCases >= 60 {
		require.Greater(t, learnt, int64(1000), "the models are too easy to test learning")
		require.Greater(t, provedWithout, int64(10), "the models are too hard to do without")
	}
}

func TestSessionAgreesAsTheModelGrows(t *testing.T) {
	eachCase(t, 2, func(t *testing.T, seed uint64) {
		g := newGenerator(seed, 5, 4)
		q := g.question(5)
		g.advise()
		solve := inSession(t, NewSession(g.m), intvars.Mode(seed%2))
		for range 3 {
			g.constrain(3)
			solutions := bruteForce(g.m)
			for range 6 {
				q.assumptions = listOf(g.IntN(4), g.literal)
				want := q.answer(solutions)
				if result := q.check(t, solve, g.Rand, want); result.Complete && result.Solution == nil {
					require.Subset(t, q.assumptions, result.Failed)
					require.Empty(t, question{assumptions: result.Failed}.answer(solutions).rows, "the failed assumptions can hold together")
				}
			}
		}
	})
}

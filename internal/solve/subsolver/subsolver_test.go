package subsolver

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

type steady struct {
	work   *int64
	ready  bool
	result Result
}

func (s *steady) Ready() bool { return s.ready }

func (s *steady) Run() Result {
	*s.work += 1e5
	return s.result
}

func TestWorkGoesToWhatPays(t *testing.T) {
	var work int64
	ledger := technique.NewLedger(technique.AllBut(technique.Of(technique.RINS)), func() int64 { return work })
	s, share := NewScheduler(ledger), Share{Floor: 1, Boost: 3}
	s.Add(technique.VSIDS, &steady{&work, true, Nothing}, share)
	s.Add(technique.Cores, &steady{&work, true, Progress}, share)
	s.Add(technique.ObjectiveSteps, &steady{&work, true, Spent}, share)
	s.Add(technique.ModelSearch, &steady{&work, false, Progress}, share)
	s.Add(technique.RINS, &steady{&work, true, Progress}, share)
	for range 1001 {
		s.Run()
	}
	assert.InDelta(t, 800, ledger.Tallies[technique.Cores].Runs, 5)
	assert.InDelta(t, 200, ledger.Tallies[technique.VSIDS].Runs, 5)
	assert.EqualValues(t, 1, ledger.Tallies[technique.ObjectiveSteps].Runs)
	assert.Zero(t, ledger.Tallies[technique.ModelSearch].Runs+ledger.Tallies[technique.RINS].Runs)
}

func TestThePoolKeepsTheBestDifferentSolutions(t *testing.T) {
	var p Pool
	var improved []bool
	for _, s := range [][2]int64{{1, 9}, {1, 9}, {2, 9}, {3, 5}, {4, 20}, {5, 7}, {6, 30}} {
		improved = append(improved, p.Add(Solution{model.Solution{s[0]}, s[1]}))
	}
	assert.Equal(t, []bool{true, false, false, true, false, false, false}, improved)
	assert.Equal(t, []Solution{{model.Solution{3}, 5}, {model.Solution{5}, 7}, {model.Solution{2}, 9}, {model.Solution{1}, 9}}, p.Solutions())
}

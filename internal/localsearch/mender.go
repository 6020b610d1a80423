package localsearch

import (
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// mender is a Jump that starts from the answer of another search, which some side constraint has refused.
type mender struct {
	Jump
	slicesLeft int
}

const mendingSlices = 100

func (m *mender) begin(c Context, answer model.Solution) {
	if m.e == nil {
		m.Context = c
		m.Jump.begin()
	}
	m.e.Load(answer)
	m.known, m.slicesLeft = m.BestCost(), mendingSlices
	if m.known < model.NoMax && !m.e.SetTarget(m.known-1) {
		m.slicesLeft = 1
	}
}

// run takes a slice, and returns Spent after the last.
func (m *mender) run() subsolver.Result {
	m.slicesLeft--
	if m.Run() == subsolver.Spent || m.slicesLeft == 0 {
		return subsolver.Spent
	}
	return subsolver.Nothing
}

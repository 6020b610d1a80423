package flatzinc_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// requireSound wants a located error, or a model that can be checked, printed, written and read again.
func requireSound(t *testing.T, m *model.Model, err error) {
	if err != nil {
		require.IsType(t, &source.Error{}, err)
		return
	}
	s := make(model.Solution, m.NumVars())
	for v := range s {
		s[v] = m.Bounds(model.Var(v)).Hi
	}
	for id := range model.ConstraintID(m.NumConstraints()) {
		m.Constraint(id).Holds(s)
	}
	flatzinc.AppendSolution(nil, m, s)
	require.Len(t, read(t, written(t, m)).Outputs, len(m.Outputs))
}

func FuzzRead(f *testing.F) {
	f.Add(annotated)
	for _, call := range everyKind(f) {
		f.Add(withConstraint(call))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := flatzinc.Read(t.Context(), "m", strings.NewReader(text))
		requireSound(t, m, err)
	})
}

func FuzzReadJSON(f *testing.F) {
	f.Add(jsonDocument)
	f.Add(jsonSorted)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := flatzinc.ReadJSON(t.Context(), "m", strings.NewReader(text))
		requireSound(t, m, err)
	})
}

func FuzzReadSolution(f *testing.F) {
	m, err := flatzinc.Read(f.Context(), "m", strings.NewReader(twoOutputs))
	require.NoError(f, err)
	f.Add("x = 1;\nbs = array2d(1..1, 1..2, [1: false, true]);\n----------\n==========\n")
	f.Fuzz(func(t *testing.T, text string) {
		if solution, err := flatzinc.ReadSolution(t.Context(), "s", strings.NewReader(text), m); err == nil {
			require.Len(t, solution, 3)
		}
	})
}

// Whatever is read must also be solved without a fault, and alike with learning and without.
func FuzzSolve(f *testing.F) {
	for _, call := range everyKind(f) {
		f.Add(withConstraint(call))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := lcg.Read(t.Context(), "m.fzn", strings.NewReader(text))
		if err != nil {
			return
		}
		var settled []lcg.Result
		for _, o := range []lcg.Options{{FreeSearch: true}, {NoLearning: true, NoPresolve: true}} {
			o.WorkLimit = 1
			result, err := m.Solve(t.Context(), &o)
			if errors.Is(err, lcg.ErrOverflow) {
				return
			}
			require.NoError(t, err)
			if result.Status != lcg.Unknown && (result.Status != lcg.Feasible || m.Sense() == lcg.Satisfy) {
				settled = append(settled, result)
			}
		}
		if len(settled) == 2 {
			require.Equal(t, settled[0].Status, settled[1].Status)
			require.Equal(t, settled[0].Objective, settled[1].Objective)
		}
	})
}

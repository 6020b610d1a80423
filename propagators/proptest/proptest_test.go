package proptest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

type flaw uint8

const (
	flawless flaw = iota
	leavesOutFact
	leavesOutFactOfConflict
	readsPresentBounds
	prunesTooMuch
	missesEvents
)

// atLeastSum enforces z ≥ x + y, perhaps with a flaw.
type atLeastSum struct {
	z, x, y intvars.Var
	flaw    flaw
	store   *intvars.Store
}

func (p *atLeastSum) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.x, intvars.MinRises)
	if p.flaw != missesEvents {
		s.Watch(p.y, intvars.MinRises)
	}
	return intvars.Constant
}

func (p *atLeastSum) Propagate(s *intvars.Store) bool {
	least := s.Min(p.x) + s.Min(p.y)
	if p.flaw == prunesTooMuch && least == 2 {
		least++
	}
	if p.flaw == leavesOutFactOfConflict && least > s.Max(p.z) {
		return s.Fail(1)
	}
	return s.SetMin(p.z, least, 0)
}

func (p *atLeastSum) Explain(e *intvars.Explanation, note intvars.Note) {
	e.AtLeast(p.x, e.Min(p.x))
	switch {
	case p.flaw == leavesOutFact:
	case p.flaw == readsPresentBounds:
		e.AtLeast(p.y, p.store.Min(p.y))
	case note == 1:
		e.AtLeast(p.y, e.Min(p.y))
	default:
		e.AtLeast(p.y, e.NeededMin(p.z)-e.Min(p.x))
	}
}

func sumCase(f flaw) proptest.Case {
	return proptest.Case{
		Domains: [][]int64{{-2, -1, 0, 1, 2, 4}, {-1, 0, 1, 2, 3}, {-2, 0, 1, 2}},
		Post: func(s *intvars.Store, xs []intvars.Var) {
			s.Post(&atLeastSum{z: xs[0], x: xs[1], y: xs[2], flaw: f, store: s})
		},
		Holds: func(v []int64) bool { return v[0] >= v[1]+v[2] },
	}
}

func ExampleCheck() {
	err := proptest.Check(proptest.Case{
		Domains: [][]int64{{0, 1, 2, 3, 5}, {-1, 0, 1, 2}, {0, 2, 3}},
		Post: func(s *intvars.Store, xs []intvars.Var) {
			s.Post(&atLeastSum{z: xs[0], x: xs[1], y: xs[2]})
		},
		Holds: func(v []int64) bool { return v[0] >= v[1]+v[2] },
	}, 1)
	fmt.Println(err)
	// Output: <nil>
}

func TestAcceptsARightPropagator(t *testing.T) {
	for seed := range uint64(20) {
		require.NoError(t, proptest.Check(sumCase(flawless), seed))
	}
}

func TestCatchesEachFlaw(t *testing.T) {
	for f, message := range map[flaw]string{
		leavesOutFact:           `the (reason|conflict) \[.*\] is wrong for the solution`,
		leavesOutFactOfConflict: `the conflict \[.*\] → \[false\] is wrong for the solution`,
		readsPresentBounds:      `names \[xs\[2\] ≥ \d\], which did not hold yet`,
		prunesTooMuch:           `the solution \[2 .*\] is lost`,
		missesEvents:            `is accepted, but is no solution`,
	} {
		for seed := range uint64(5) {
			err := proptest.Check(sumCase(f), seed)
			require.Error(t, err, message)
			require.Regexp(t, message, err.Error())
		}
	}
}

func TestRefusesAnEmptyDomain(t *testing.T) {
	require.ErrorContains(t, proptest.Check(proptest.Case{Domains: [][]int64{{}}}, 0), "empty")
}

package intvars

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// observer is a propagator that narrows nothing.
type observer struct {
	attach func() Cost
	run    func()
}

func (p observer) Attach(*Store) Cost       { return p.attach() }
func (p observer) Propagate(*Store) bool    { p.run(); return true }
func (observer) Explain(*Explanation, Note) {}

// less is x < y.
type less struct{ x, y Var }

func (p less) Attach(s *Store) Cost           { s.Watch(p.x, MinRises); return Constant }
func (p less) Propagate(s *Store) bool        { return s.SetMin(p.y, s.Min(p.x)+1, 0) }
func (p less) Explain(e *Explanation, _ Note) { e.AtLeast(p.x, e.NeededMin(p.y)-1) }

func decide(t *testing.T, s *Store, a clause.Atom) {
	t.Helper()
	require.Equal(t, Stable, s.Propagate())
	s.core.Decide(a)
	require.Equal(t, Stable, s.Propagate())
}

func TestEventsWakeTheirWatchesOnly(t *testing.T) {
	s := NewStore(Learning, nil)
	x := s.NewVar(0, 9)
	var woken []Tag
	s.Post(observer{func() Cost {
		for tag, events := range []Events{MinRises, MaxFalls, BecomesFixed, DomainChanges} {
			s.WatchTagged(x.Neg(), events, Tag(tag))
		}
		return Linear
	}, func() { woken = slices.Compact(slices.Sorted(slices.Values(s.Woken()))) }})
	require.Equal(t, Stable, s.Propagate())
	assert.Equal(t, []Tag{Everything}, woken)
	decide(t, s, s.Equals(x, 4).Not().Atom())
	assert.Equal(t, []Tag{3}, woken)
	decide(t, s, x.AtMost(7))
	assert.Equal(t, []Tag{0, 3}, woken)
	decide(t, s, x.AtLeast(7))
	assert.Equal(t, []Tag{1, 2, 3}, woken)
}

func TestCheapPropagatorsRunFirst(t *testing.T) {
	s := NewStore(Learning, nil)
	var order []Cost
	for _, cost := range []Cost{Cubic, Constant, Quadratic, Linear} {
		s.Post(observer{func() Cost { return cost }, func() { order = append(order, cost) }})
	}
	require.Equal(t, Stable, s.Propagate())
	assert.Equal(t, []Cost{Constant, Linear, Quadratic, Cubic}, order)
}

func TestBacktrackingRestoresCells(t *testing.T) {
	s := NewStore(Learning, nil)
	c := s.NewCell(1)
	for _, value := range []int64{2, 3} {
		decide(t, s, s.NewBool().Atom())
		s.Set(c, 99)
		s.Set(c, value)
	}
	s.core.Backtrack(1)
	assert.Equal(t, int64(2), s.Get(c))
	s.core.Backtrack(0)
	assert.Equal(t, int64(1), s.Get(c))
}

func TestACountdownWakesOnlyBelowZero(t *testing.T) {
	s := NewStore(Learning, nil)
	x, b := s.NewVar(0, 9), s.NewBool()
	var slack Cell
	s.Post(observer{func() Cost {
		slack = s.NewCountdown([]Var{x.Times(3), FromLit(b).Times(4)})
		s.Set(slack, 10)
		return Linear
	}, func() {}})
	decide(t, s, x.AtLeast(2))
	decide(t, s, b.Atom())
	assert.Equal(t, []int64{0, 1}, []int64{s.Get(slack), inside{s}.Propagations()})
	decide(t, s, x.AtLeast(3))
	assert.Equal(t, []int64{-3, 2}, []int64{s.Get(slack), inside{s}.Propagations()})
	s.core.Backtrack(1)
	assert.Equal(t, int64(4), s.Get(slack))
}

func TestALongChaseIsSquashedAndStillTeaches(t *testing.T) {
	const width = 1_000_000
	s := NewStore(Learning, nil)
	x, y, guard := s.NewVar(0, width), s.NewVar(0, width), s.NewBool()
	s.PostIf(guard, less{x, y})
	s.PostIf(guard, less{y, x})
	require.Equal(t, Stable, s.Propagate())
	s.core.Decide(guard.Atom())
	require.Equal(t, Conflict, s.Propagate())
	assert.Less(t, s.core.Now(), seam.Position(width/2))
	require.True(t, s.core.Learn())
	assert.True(t, s.IsFalse(guard))
	assert.Equal(t, []int64{0, 0}, []int64{s.Min(x), s.Min(y)})
}

func TestAStoppedPropagationCanGoOn(t *testing.T) {
	var stop atomic.Bool
	s := NewStore(Learning, &stop)
	x, y := s.NewVar(3, 9), s.NewVar(0, 9)
	s.Post(less{x, y})
	stop.Store(true)
	require.Equal(t, Stopped, s.Propagate())
	stop.Store(false)
	require.Equal(t, Stable, s.Propagate())
	assert.Equal(t, int64(4), s.Min(y))
}

func TestAPropagatorWithoutWatchesHearsNoTagsOfAnother(t *testing.T) {
	s := NewStore(Learning, nil)
	b := s.NewBool()
	var woken []Tag
	s.Post(observer{func() Cost { s.WatchTagged(FromLit(b), MinRises, 5); return Constant }, func() {}})
	require.Equal(t, Stable, s.Propagate())
	s.PostIf(b, observer{func() Cost { return Linear }, func() { woken = slices.Clone(s.Woken()) }})
	decide(t, s, b.Atom())
	assert.Equal(t, []Tag{Everything}, woken)
}

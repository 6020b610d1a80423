package setups

import (
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Pairs enforces that of two present tasks, one ends a set-up time before the other starts. Where the bounds leave
// one order it narrows the starts, and where they leave none, it makes a task absent. It needs no literal for a pair,
// and is linear for each task that changes. It keeps tasks.
func Pairs(tasks []propagators.Task, setup func(earlier, later int) int64) intvars.Propagator {
	return &pairs{tasks, setup}
}

type pairs struct {
	tasks []propagators.Task
	setup func(earlier, later int) int64
}

// What follows for a task that cannot go before another.
const (
	startsLater int64 = iota
	otherStartsEarlier
	isAbsent
)

func (p *pairs) Attach(s *intvars.Store) intvars.Cost {
	for i, t := range p.tasks {
		s.WatchTagged(t.Start, intvars.BoundsChange, intvars.Tag(i))
		s.WatchTagged(t.Duration, intvars.MinRises, intvars.Tag(i))
		s.WatchTagged(intvars.FromLit(t.Present), intvars.MinRises, intvars.Tag(i))
	}
	return intvars.Linear
}

func (p *pairs) Propagate(s *intvars.Store) bool {
	for _, tag := range s.Woken() {
		first, end := int(tag), int(tag)+1
		if tag == intvars.Everything {
			first, end = 0, len(p.tasks)
		}
		for i := first; i < end && !s.Stopped(); i++ {
			if !p.compare(s, i) {
				return false
			}
		}
	}
	return true
}

func (p *pairs) compare(s *intvars.Store, i int) bool {
	if s.IsFalse(p.tasks[i].Present) {
		return true
	}
	s.Spend(len(p.tasks))
	for j := range p.tasks {
		if j != i && (s.IsTrue(p.tasks[i].Present) || s.IsTrue(p.tasks[j].Present)) && (!p.order(s, i, j) || !p.order(s, j, i)) {
			return false
		}
	}
	return true
}

func (p *pairs) mayPrecede(s *intvars.Store, i, j int) bool {
	return s.Min(p.tasks[i].Start)+s.Min(p.tasks[i].Duration)+p.setup(i, j) <= s.Max(p.tasks[j].Start)
}

// order puts task i after j, if it cannot go before.
func (p *pairs) order(s *intvars.Store, i, j int) bool {
	a, b := &p.tasks[i], &p.tasks[j]
	if !s.IsTrue(b.Present) || s.IsFalse(a.Present) || p.mayPrecede(s, i, j) {
		return true
	}
	because := func(rule int64) intvars.Note { return s.Remember(int64(i), int64(j), rule) }
	if !p.mayPrecede(s, j, i) {
		return s.SetTrue(a.Present.Not(), because(isAbsent))
	}
	lag := s.Min(b.Duration) + p.setup(j, i)
	earliest, latest := s.Min(b.Start)+lag, s.Max(a.Start)-lag
	return !s.IsTrue(a.Present) ||
		(earliest <= s.Min(a.Start) || s.SetMin(a.Start, earliest, because(startsLater))) &&
			(latest >= s.Max(b.Start) || s.SetMax(b.Start, latest, because(otherStartsEarlier)))
}

func (p *pairs) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	i, j := int(record[0]), int(record[1])
	a, b := &p.tasks[i], &p.tasks[j]
	e.True(b.Present)
	p.explainTooLate(e, i, j)
	if record[2] == isAbsent {
		p.explainTooLate(e, j, i)
		return
	}
	e.True(a.Present)
	e.AtLeast(b.Duration, e.Min(b.Duration))
	if lag := e.Min(b.Duration) + p.setup(j, i); record[2] == startsLater {
		e.AtLeast(b.Start, e.NeededMin(a.Start)-lag)
	} else {
		e.AtMost(a.Start, e.NeededMax(b.Start)+lag)
	}
}

// explainTooLate says why task i cannot go before j.
func (p *pairs) explainTooLate(e *intvars.Explanation, i, j int) {
	a := &p.tasks[i]
	start, length := e.Min(a.Start), e.Min(a.Duration)
	e.AtLeast(a.Start, start)
	e.AtLeast(a.Duration, length)
	e.AtMost(p.tasks[j].Start, start+length+p.setup(i, j)-1)
}

package propagators

import "github.com/lcgsolve/lcgsolve/intvars"

// Diffn enforces that of any two boxes one ends before the other starts on some axis. Box i is xs[i]
// by ys[i], and counts only if xs[i] is present. Demands are ignored, and sizes may have any sign.
// Once a pair has one way left to keep apart, that way is enforced on the bounds. It needs no memory
// for each pair, and a run is linear for each box that has changed. It keeps xs and ys.
func Diffn(xs, ys []Task) intvars.Propagator { return &boxesApart{axes: [2][]Task{xs, ys}} }

type boxesApart struct {
	axes  [2][]Task
	cores []boxCore
}

// boxCore is, on each axis, the latest start and earliest end that a box had when the run began.
type boxCore struct {
	latestX, endX, latestY, endY int64
	pending                      bool // it is present, and has not been checked against the others in this run
}

// mayBeTight reports whether two boxes cannot keep apart on some axis.
func (a *boxCore) mayBeTight(b *boxCore) bool {
	return a.endX > b.latestX && b.endX > a.latestX || a.endY > b.latestY && b.endY > a.latestY
}

// separation is one of the four ways for two boxes to keep apart: its axis times two, plus one if
// the second box comes first.
type separation int64

const numSeparations = 4

// A note recalls two boxes, a separation, and one of these.
const (
	noWayApart = iota
	secondPushed
	firstPulled
	firstShortened
)

func (p *boxesApart) Attach(s *intvars.Store) intvars.Cost {
	p.cores = make([]boxCore, len(p.axes[0]))
	for _, tasks := range p.axes {
		for i := range tasks {
			tasks[i].watchTagged(s, taskID(i))
		}
	}
	return intvars.Quadratic
}

func (p *boxesApart) Propagate(s *intvars.Store) bool {
	for i := range p.cores {
		x, y := &p.axes[0][i], &p.axes[1][i]
		p.cores[i] = boxCore{
			s.Max(x.Start), s.Min(x.Start) + s.Min(x.Duration),
			s.Max(y.Start), s.Min(y.Start) + s.Min(y.Duration), s.IsTrue(x.Present),
		}
	}
	s.Spend(2 * len(p.cores))
	for _, tag := range s.Woken() {
		first, end := taskID(tag), taskID(tag)+1
		if tag == intvars.Everything {
			first, end = 0, taskID(len(p.cores))
		}
		for i := first; i < end && !s.Stopped(); i++ {
			if !p.checkBox(s, i) {
				return false
			}
		}
	}
	return true
}

func (p *boxesApart) checkBox(s *intvars.Store, i taskID) bool {
	a := &p.cores[i]
	if !a.pending {
		return true
	}
	a.pending = false
	s.Spend(len(p.cores) / 3)
	for j := range p.cores {
		if b := &p.cores[j]; b.pending && a.mayBeTight(b) && !p.checkPair(s, i, taskID(j)) {
			return false
		}
	}
	return true
}

func (p *boxesApart) sides(i, j taskID, way separation) (first, second *Task) {
	if way%2 == 1 {
		i, j = j, i
	}
	return &p.axes[way/2][i], &p.axes[way/2][j]
}

func (p *boxesApart) checkPair(s *intvars.Store, i, j taskID) bool {
	open := separation(-1)
	for way := range separation(numSeparations) {
		if a, b := p.sides(i, j, way); s.Min(a.Start)+s.Min(a.Duration) <= s.Max(b.Start) {
			if open >= 0 {
				return true
			}
			open = way
		}
	}
	note := func(rule int64) intvars.Note { return s.Remember(int64(i), int64(j), int64(open), rule) }
	if open < 0 {
		return s.Fail(note(noWayApart))
	}
	a, b := p.sides(i, j, open)
	earliest, length, latest := s.Min(a.Start), s.Min(a.Duration), s.Max(b.Start)
	return (earliest+length <= s.Min(b.Start) || s.SetMin(b.Start, earliest+length, note(secondPushed))) &&
		(latest-length >= s.Max(a.Start) || s.SetMax(a.Start, latest-length, note(firstPulled))) &&
		(latest-earliest >= s.Max(a.Duration) || s.SetMax(a.Duration, latest-earliest, note(firstShortened)))
}

func (p *boxesApart) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	i, j, open, rule := taskID(record[0]), taskID(record[1]), separation(record[2]), record[3]
	e.True(p.axes[0][i].Present)
	e.True(p.axes[0][j].Present)
	for way := range separation(numSeparations) {
		a, b := p.sides(i, j, way)
		length, latest := e.Min(a.Duration), e.Max(b.Start)
		switch {
		case way != open:
			e.AtLeast(a.Duration, length)
			e.AtLeast(a.Start, latest+1-length)
			e.AtMost(b.Start, latest)
		case rule == secondPushed:
			e.AtLeast(a.Duration, length)
			e.AtLeast(a.Start, e.NeededMin(b.Start)-length)
		case rule == firstPulled:
			e.AtLeast(a.Duration, length)
			e.AtMost(b.Start, e.NeededMax(a.Start)+length)
		default:
			e.AtLeast(a.Start, latest-e.NeededMax(a.Duration))
			e.AtMost(b.Start, latest)
		}
	}
}

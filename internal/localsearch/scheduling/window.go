package scheduling

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file decodes only the part of a list that a change disturbs. Tasks before it stay where they are,
// and it ends once the next task starts after all that has moved.

type window struct {
	reaches []int64 // by task
	longest int64
	moved   []taskID
	// pricedIn holds, by sink, the latest step that has priced it.
	pricedIn []int64
	steps    int64
}

func newWindow(s *structure.Schedule) window {
	w := window{reaches: make([]int64, len(s.Tasks)), pricedIn: make([]int64, len(s.Sinks))}
	for t := range s.Tasks {
		w.reaches[t] = reach(&s.Tasks[t])
	}
	w.longest = slices.Max(w.reaches)
	return w
}

// stepLocally needs the trial to equal the current schedule, and leaves it so.
func (l *lists) stepLocally() {
	s := l.randomShift()
	first, last := min(s.from, s.to), max(s.from, s.to)
	if t := l.list[s.from]; len(l.trial.Tasks[t].Modes) > 1 && l.Random.IntN(2) == 0 {
		l.trial.Modes[t] = l.Random.Int32N(int32(len(l.trial.Tasks[t].Modes)))
	}
	s.apply(l.list)
	end := l.decodeWindow(first, last)
	p := l.priceOfMoved()
	outcome := l.judge.Consider(p.candidate(), l.trialValues, l.temperature)
	from, to := &l.trial.Timetable, &l.current
	if outcome == localsearch.Rejected {
		from, to = to, from
		shift{s.to, s.from, s.isSwap}.apply(l.list)
	}
	for _, t := range l.moved {
		to.Starts[t], to.Modes[t] = from.Starts[t], from.Modes[t]
	}
	if outcome != localsearch.Rejected {
		l.price = p
		copy(l.list[first:], l.trial.sequence)
		l.trial.sortBy(l.list[first:min(end+1, len(l.list))], l.current.Starts)
	}
	if outcome == localsearch.Best {
		l.keep(&l.current)
		l.trial.work += len(l.list) / 2
	}
}

// decodeWindow places the tasks from one place of the list on, at least up to another. It returns where it stopped.
func (l *lists) decodeWindow(first, last int) (end int) {
	d := l.trial
	d.floor, d.sequence, l.moved = d.first, d.sequence[:0], l.moved[:0]
	if first > 0 {
		d.floor = d.Starts[l.list[first-1]]
	}
	d.reset(forwards, d.floor)
	running := first
	for running > 0 && d.Starts[l.list[running-1]]+l.longest > d.floor {
		running--
	}
	for _, t := range l.list[running:first] {
		if d.Starts[t]+l.reaches[t] > d.floor {
			d.place(t, d.Modes[t], d.Starts[t])
		}
	}
	d.work += 20 + 2*(first-running)
	for _, t := range l.list[first : last+1] {
		d.isPlaced[t] = false
	}
	calm := int64(beginning) // nothing that has moved matters after this
	for end = first; end <= last || end < len(l.list) && l.current.Starts[l.list[end]] <= calm; end++ {
		if end > last {
			d.isPlaced[l.list[end]] = false
		}
		seen := len(d.sequence)
		d.add(l.list[end])
		for _, t := range d.sequence[seen:] {
			if d.Starts[t] != l.current.Starts[t] || d.Modes[t] != l.current.Modes[t] {
				l.moved, calm = append(l.moved, t), max(calm, max(d.Starts[t], l.current.Starts[t])+l.reaches[t])
			}
		}
	}
	return end
}

func (l *lists) priceOfMoved() price {
	p, s := l.price, l.trial.Schedule
	l.steps++
	for _, t := range l.moved {
		p.add(taskPrice(s, &l.trial.Timetable, t), 1)
		p.add(taskPrice(s, &l.current, t), -1)
		for _, feed := range s.Tasks[t].Feeds {
			if k := &s.Sinks[feed.Other]; l.pricedIn[feed.Other] != l.steps {
				l.pricedIn[feed.Other] = l.steps
				p.add(sinkPrice(k, &l.trial.Timetable), 1)
				p.add(sinkPrice(k, &l.current), -1)
				l.trial.work += 4 + 3*len(k.Before)
			}
		}
	}
	l.trial.work += 8 * len(l.moved)
	return p
}

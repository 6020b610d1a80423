package scheduling

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// graph is the disjunctive graph of a schedule: its precedences, and a sequence on each resource. The head of
// a task is its earliest start, and its tail the longest path from that start to the makespan.
type graph struct {
	*structure.Schedule
	structure.Timetable // the starts are the heads
	sink                *structure.Sink
	tails               []int64
	// The same, by the precedences alone.
	ownHeads, ownTails []int64
	releases, finishes []int64 // by task: in its mode, its release and its lag to the sink
	makespan           int64

	// The precedences into and out of each task, with the lags of the modes that are taken.
	before, after [][]arc
	// Each task has width seats, for its uses.
	width  int
	seats  []seat
	firsts []seatID // by resource

	order     []taskID // topological
	positions []int32
	marks     []bool
	aside     []taskID
	// The heads are stale from one position on, and the tails up to another.
	staleFrom, staleTo int32
	work               int
}

type arc struct {
	other taskID
	lag   int64
}

type seatID int32

const noSeat seatID = -1

// seat is a use in the sequence of its resource.
type seat struct {
	previous, next seatID
	task           taskID
	resource       structure.ResourceID // or -1, if the seat is empty
	slot           structure.Slot
	duration       int64
	// gap is the least time from this start to the next.
	gap int64
}

const maxWidth = 8

func suitsTabu(s *structure.Schedule) bool {
	isOdd := func(m structure.Mode) bool {
		for i, use := range m.Uses {
			if use.Offset != 0 || !s.Resources[use.Resource].IsUnary || i > 0 && use.Resource == m.Uses[i-1].Resource {
				return true
			}
		}
		return len(m.Uses) > maxWidth
	}
	closures := 0 // a calendar has many, and the graph cannot move a task past them well
	for i := range s.Tasks {
		if isFixed(&s.Tasks[i]) && s.Tasks[i].After == nil && s.Tasks[i].Feeds == nil {
			closures++
		}
	}
	return len(s.Rooms) == 0 && closures <= len(s.Resources)/2 && hasMakespan(s) && !slices.ContainsFunc(s.Tasks, func(t structure.Task) bool {
		return t.Starts != nil || slices.ContainsFunc(t.Modes, isOdd)
	})
}

func newGraph(s *structure.Schedule) *graph {
	n := len(s.Tasks)
	g := &graph{Schedule: s, Timetable: s.NewTimetable(), width: 1, before: make([][]arc, n), after: make([][]arc, n)}
	g.sink = &s.Sinks[slices.IndexFunc(s.Sinks, func(k structure.Sink) bool { return k.Weight > 0 })]
	for _, list := range []*[]int64{&g.tails, &g.ownHeads, &g.ownTails, &g.releases, &g.finishes} {
		*list = make([]int64, n)
	}
	arcs := 0
	for _, task := range s.Tasks {
		arcs += 2 * len(task.After)
		for _, mode := range task.Modes {
			g.width = max(g.width, len(mode.Uses))
		}
	}
	memory := make([]arc, arcs)
	for t, task := range s.Tasks {
		g.before[t], memory = memory[:len(task.Before)], memory[len(task.Before):]
		g.after[t], memory = memory[:len(task.After)], memory[len(task.After):]
	}
	g.seats, g.firsts = make([]seat, n*g.width), make([]seatID, len(s.Resources))
	g.order, g.positions, g.marks = make([]taskID, 0, n), make([]int32, n), make([]bool, n)
	return g
}

func (g *graph) seatsOf(t taskID) []seat { return g.seats[int(t)*g.width:][:g.width] }

// load takes the modes and the sequences of a timetable.
func (g *graph) load(t *structure.Timetable) {
	copy(g.Modes, t.Modes)
	byStart := t.ByStart(nil)
	g.order = g.order[:0]
	for _, task := range byStart {
		g.enlist(task)
	}
	clear(g.marks)
	lasts := slices.Repeat([]seatID{noSeat}, len(g.firsts))
	copy(g.firsts, lasts)
	for _, task := range g.order {
		g.takeMode(task, g.Modes[task])
		for i, use := range g.Tasks[task].Modes[g.Modes[task]].Uses {
			id := seatID(int(task)*g.width + i)
			g.seat(id, lasts[use.Resource])
			lasts[use.Resource] = id
		}
	}
	g.staleFrom, g.staleTo, g.work = 0, int32(len(g.order)-1), g.work+200*len(g.order)
	g.update()
}

// enlist appends a task to the order, after its predecessors.
func (g *graph) enlist(t taskID) {
	if g.marks[t] {
		return
	}
	g.marks[t] = true
	for _, l := range g.Tasks[t].Before {
		g.enlist(l.Other)
	}
	g.positions[t], g.order = int32(len(g.order)), append(g.order, t)
}

// takeMode sets the lags and the seats of a task, which must be in no sequence.
func (g *graph) takeMode(t taskID, m int32) {
	task := &g.Tasks[t]
	g.Modes[t], g.releases[t], g.finishes[t] = m, task.Modes[m].Release, g.finishOf(t, m)
	for i, l := range task.After {
		g.after[t][i] = arc{l.Other, l.Lags[m]}
		for k, back := range g.Tasks[l.Other].Before {
			if back.Other == t {
				g.before[l.Other][k] = arc{t, back.Lags[m]}
			}
		}
	}
	for i := range g.width {
		s := seat{previous: noSeat, next: noSeat, task: t, resource: -1}
		if uses := task.Modes[m].Uses; i < len(uses) {
			s.resource, s.slot, s.duration = uses[i].Resource, uses[i].Slot, uses[i].Duration
		}
		g.seatsOf(t)[i] = s
	}
}

func (g *graph) finishOf(t taskID, mode int32) int64 {
	finish := int64(structure.Unrelated)
	for _, l := range g.Tasks[t].Feeds {
		if &g.Sinks[l.Other] == g.sink {
			finish = max(finish, l.Lags[mode])
		}
	}
	return finish
}

// gapBetween returns the least time from the start of one seat to that of another on its resource.
func (g *graph) gapBetween(a, b *seat) int64 {
	return a.duration + g.Resources[a.resource].Setup(a.slot, b.slot)
}

func (g *graph) join(a, b seatID, r structure.ResourceID) {
	if a == noSeat {
		g.firsts[r] = b
	} else {
		g.seats[a].next = b
	}
	if b != noSeat {
		g.seats[b].previous = a
	}
	if a != noSeat && b != noSeat {
		g.seats[a].gap = g.gapBetween(&g.seats[a], &g.seats[b])
	}
	if a != noSeat {
		g.staleTo = max(g.staleTo, g.positions[g.seats[a].task])
	}
	if b != noSeat {
		g.staleFrom = min(g.staleFrom, g.positions[g.seats[b].task])
	}
}

func (g *graph) unseat(id seatID) {
	s := &g.seats[id]
	g.join(s.previous, s.next, s.resource)
	s.previous, s.next = noSeat, noSeat
}

func (g *graph) following(after seatID, r structure.ResourceID) seatID {
	if after == noSeat {
		return g.firsts[r]
	}
	return g.seats[after].next
}

// seat puts a seat after another, or first. The order must already agree.
func (g *graph) seat(id, after seatID) {
	r := g.seats[id].resource
	g.join(id, g.following(after, r), r)
	g.join(after, id, r)
}

// update works out the heads and the tails that are stale.
func (g *graph) update() {
	heads, tails, seats, width := g.Starts, g.tails, g.seats, g.width
	for _, t := range g.order[g.staleFrom:] {
		head := g.releases[t]
		for _, a := range g.before[t] {
			head = max(head, heads[a.other]+a.lag)
		}
		g.ownHeads[t] = head
		for i := int(t) * width; i < int(t+1)*width; i++ {
			if previous := seats[i].previous; previous != noSeat {
				head = max(head, heads[seats[previous].task]+seats[previous].gap)
			}
		}
		heads[t] = head
	}
	for at := g.staleTo; at >= 0; at-- {
		t := g.order[at]
		tail := g.finishes[t]
		for _, a := range g.after[t] {
			tail = max(tail, tails[a.other]+a.lag)
		}
		g.ownTails[t] = tail
		for i := int(t) * width; i < int(t+1)*width; i++ {
			if next := seats[i].next; next != noSeat {
				tail = max(tail, tails[seats[next].task]+seats[i].gap)
			}
		}
		tails[t] = tail
	}
	g.makespan = g.sink.Release
	for _, l := range g.sink.Before {
		g.makespan = max(g.makespan, heads[l.Other]+g.finishes[l.Other])
	}
	g.work += (2+width)*(len(g.order)-int(g.staleFrom)+int(g.staleTo)) + len(g.sink.Before)
	g.staleFrom, g.staleTo = int32(len(g.order)), -1
}

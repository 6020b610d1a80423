package scheduling

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file lists the moves on a critical path, each with an estimate of the longest path through what it
// changes (Balas and Vazacopoulos, 1998; Zhang and others, 2007; Mastrolilli and Gambardella, 2000).

// criticalPath returns a random longest path to a task, or if that is negative, to the makespan. For each of
// its tasks, links has the seat by which it holds up the next, or noSeat if a precedence does.
func (g *graph) criticalPath(to taskID, path []taskID, links []seatID, random *rand.Rand) ([]taskID, []seatID) {
	t, seen := taskID(-1), 0
	link := noSeat
	consider := func(other taskID, via seatID) {
		seen++
		if seen == 1 || random.IntN(seen) == 0 {
			t, link = other, via
		}
	}
	for _, l := range g.sink.Before {
		if to < 0 && g.Starts[l.Other]+g.finishes[l.Other] == g.makespan {
			consider(l.Other, noSeat)
		}
	}
	if to >= 0 {
		consider(to, noSeat)
	}
	for seen > 0 {
		path, links, seen = append(path, t), append(links, link), 0
		at, head := t, g.Starts[t]
		for _, a := range g.before[at] {
			if g.Starts[a.other]+a.lag == head {
				consider(a.other, noSeat)
			}
		}
		for _, s := range g.seatsOf(at) {
			if s.previous != noSeat && g.Starts[g.seats[s.previous].task]+g.seats[s.previous].gap == head {
				consider(g.seats[s.previous].task, s.previous)
			}
		}
	}
	slices.Reverse(path)
	slices.Reverse(links)
	g.work += 10*len(path) + len(g.sink.Before)
	return path, links
}

// headBesides returns the head of a seat's task by all but that seat.
func (g *graph) headBesides(id seatID) int64 {
	t := g.seats[id].task
	head := g.ownHeads[t]
	for i := 0; g.width > 1 && i < g.width; i++ {
		if other := seatID(int(t)*g.width + i); other != id {
			head = max(head, g.endBefore(g.seats[other].previous, &g.seats[other]))
		}
	}
	return head
}

func (g *graph) tailBesides(id seatID) int64 {
	t := g.seats[id].task
	tail := g.ownTails[t]
	for i := 0; g.width > 1 && i < g.width; i++ {
		if other := seatID(int(t)*g.width + i); other != id {
			tail = max(tail, g.tailAfter(&g.seats[other], g.seats[other].next))
		}
	}
	return tail
}

// endBefore returns the earliest start of a seat after another, which may be none.
func (g *graph) endBefore(previous seatID, s *seat) int64 {
	if previous == noSeat {
		return structure.Unrelated
	}
	return g.Starts[g.seats[previous].task] + g.gapBetween(&g.seats[previous], s)
}

func (g *graph) tailAfter(s *seat, next seatID) int64 {
	if next == noSeat {
		return structure.Unrelated
	}
	return g.gapBetween(s, &g.seats[next]) + g.tails[g.seats[next].task]
}

// mayLead reports whether there could be a path from one task to another.
func (g *graph) mayLead(a, b taskID) bool {
	return a == b || g.positions[a] < g.positions[b] && g.Starts[a] < g.Starts[b] && g.tails[a] > g.tails[b]
}

// mayPassForward reports whether a task can surely come after another, as far as its precedences go.
func (g *graph) mayPassForward(t, other taskID) bool {
	for _, a := range g.after[t] {
		if g.mayLead(a.other, other) {
			return false
		}
	}
	return true
}

func (g *graph) mayPassBackward(t, other taskID) bool {
	for _, a := range g.before[t] {
		if g.mayLead(other, a.other) {
			return false
		}
	}
	return true
}

// estimateOrder returns the longest path through some seats, if they came in this order between two others.
func (g *graph) estimateOrder(seats []seatID, previous, next seatID) (longest int64) {
	head := g.endBefore(previous, &g.seats[seats[0]])
	for i, id := range seats {
		s := &g.seats[id]
		head = max(head, g.headBesides(id))
		longest = max(longest, head+g.tailBesides(id))
		if i+1 < len(seats) {
			head += g.gapBetween(s, &g.seats[seats[i+1]])
		} else {
			longest = max(longest, head+g.tailAfter(s, next))
		}
	}
	g.work += 6 + 4*len(seats)
	return longest
}

// bestPlace returns the best move of a task to another mode, and its estimate.
func (g *graph) bestPlace(t taskID, m int32) (best move, estimate int64) {
	task := &g.Tasks[t]
	head, tail := task.Modes[m].Release, g.finishOf(t, m)
	for _, a := range g.before[t] {
		head = max(head, g.Starts[a.other]+a.lag)
	}
	for _, l := range task.After {
		tail = max(tail, l.Lags[m]+g.tails[l.Other])
	}
	best, estimate = move{seatID(int(t) * g.width), noSeat, m}, math.MaxInt64
	if len(task.Modes[m].Uses) == 0 {
		return best, head + tail
	}
	use := task.Modes[m].Uses[0]
	s := seat{resource: use.Resource, slot: use.Slot, duration: use.Duration}
	for previous, next := noSeat, g.firsts[use.Resource]; ; previous, next = next, g.seats[next].next {
		if g.taskAt(next) == t {
			next = g.seats[next].next
		}
		g.work += 3
		if next != noSeat && g.Starts[g.seats[next].task]+g.seats[next].gap <= head && g.seats[next].next != noSeat {
			continue // the next place is as early, and has a shorter tail
		}
		if previous != noSeat && !g.mayPassForward(t, g.seats[previous].task) {
			break
		}
		g.work += 10
		before, after := g.endBefore(previous, &s), g.tailAfter(&s, next)
		if length := max(head, before) + max(tail, after); length < estimate && (next == noSeat || g.mayPassBackward(t, g.seats[next].task)) {
			best.after, estimate = previous, length
		}
		if next == noSeat || after <= tail {
			break
		}
	}
	return best, estimate
}

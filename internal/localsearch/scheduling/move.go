package scheduling

// This file changes the graph, and keeps its order topological.

// reorder makes a task come after one task and before another in the order, and reports whether that is possible
// without a cycle. Either may be negative. It moves only what must move with the task.
func (g *graph) reorder(t, after, before taskID) bool {
	g.staleFrom, g.staleTo = min(g.staleFrom, g.positions[t]), max(g.staleTo, g.positions[t])
	switch {
	case after >= 0 && g.positions[after] > g.positions[t]:
		return g.carry(t, after, 1)
	case before >= 0 && g.positions[before] < g.positions[t]:
		return g.carry(t, before, -1)
	}
	return true
}

// carry takes a task past another, in steps of 1 or -1, along with those on the way that depend on it.
func (g *graph) carry(t, past taskID, step int32) bool {
	from, to := g.positions[t], g.positions[past]
	g.aside, g.marks[t] = append(g.aside[:0], t), true
	for at := from + step; at != to+step; at += step {
		if other := g.order[at]; g.touchesMarked(other, step) {
			g.aside, g.marks[other] = append(g.aside, other), true
		}
	}
	g.work += 4 * int((to-from)*step)
	isPossible, free := !g.marks[past], from
	put := func(t taskID) { g.order[free], g.positions[t], free = t, free, free+step }
	for at := from; isPossible && at != to+step; at += step {
		if other := g.order[at]; !g.marks[other] {
			put(other)
		}
	}
	for _, other := range g.aside {
		g.marks[other] = false
		if isPossible {
			put(other)
		}
	}
	g.staleFrom, g.staleTo = min(g.staleFrom, from, to), max(g.staleTo, from, to)
	return isPossible
}

// touchesMarked reports whether a predecessor of a task is marked, or for a step of -1, a successor.
func (g *graph) touchesMarked(t taskID, step int32) bool {
	arcs := g.before[t]
	if step < 0 {
		arcs = g.after[t]
	}
	for _, a := range arcs {
		if g.marks[a.other] {
			return true
		}
	}
	for _, s := range g.seatsOf(t) {
		neighbour := s.previous
		if step < 0 {
			neighbour = s.next
		}
		if neighbour != noSeat && g.marks[g.seats[neighbour].task] {
			return true
		}
	}
	return false
}

func (g *graph) taskAt(id seatID) taskID {
	if id == noSeat {
		return -1
	}
	return g.seats[id].task
}

// move puts a seat after another one, or first. With another mode, the seat is the first of that mode.
type move struct {
	seat, after seatID
	mode        int32
}

// apply makes a move, unless that would make a cycle.
func (g *graph) apply(m move) (ok bool) {
	t := g.seats[m.seat].task
	back := move{m.seat, g.seats[m.seat].previous, g.Modes[t]}
	g.leave(m)
	r := g.seats[m.seat].resource
	ok = r < 0 || g.reorder(t, g.taskAt(m.after), g.taskAt(g.following(m.after, r)))
	if !ok {
		if back.mode != m.mode {
			g.takeMode(t, back.mode)
		}
		m = back
	}
	g.staleFrom, g.staleTo = min(g.staleFrom, g.positions[t]), max(g.staleTo, g.positions[t])
	if g.seats[m.seat].resource >= 0 {
		g.seat(m.seat, m.after)
	}
	g.seatTheRest(t)
	g.update()
	return ok
}

// leave takes the seat of a move out of its sequence, or for another mode, all the seats of its task.
func (g *graph) leave(m move) {
	t := g.seats[m.seat].task
	if m.mode == g.Modes[t] {
		g.unseat(m.seat)
		return
	}
	for i, s := range g.seatsOf(t) {
		if s.resource >= 0 {
			g.unseat(seatID(int(t)*g.width + i))
		}
	}
	g.takeMode(t, m.mode)
}

// seatTheRest puts the seats of a task that are in no sequence where the order has them.
func (g *graph) seatTheRest(t taskID) {
	for i, s := range g.seatsOf(t) {
		id := seatID(int(t)*g.width + i)
		if s.resource < 0 || s.previous != noSeat || g.firsts[s.resource] == id {
			continue
		}
		after := noSeat
		for next := g.firsts[s.resource]; next != noSeat && g.positions[g.seats[next].task] < g.positions[t]; next = g.seats[next].next {
			after, g.work = next, g.work+2
		}
		g.seat(id, after)
	}
}

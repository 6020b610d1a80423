package clause

import "github.com/lcgsolve/lcgsolve/internal/base/lists"

const (
	defaultDecay = 0.975
	maxActivity  = 1e100
)

// A variable's slot is its index in the heap plus one, or one of these.
const (
	notEnrolled = 0 // it stays out of the heap until its first bump
	outOfHeap   = -1
)

type orderEntry struct {
	activity float64
	slot     int32
	positive bool // the saved phase
}

// heapItem repeats the activity, so that sifting reads one array.
type heapItem struct {
	activity float64
	v        Var
}

// order is VSIDS: a max-heap of variables by activity. Instead of decaying every activity after a
// conflict, it grows the increment.
type order struct {
	entries          []orderEntry
	heap             []heapItem
	increment, decay float64
	frozenPhases     bool
}

func (o *order) extend(n int) { o.entries = lists.Resize(o.entries, n) }

func (o *order) enrol(v Var) {
	if o.entries[v].slot <= notEnrolled {
		o.insert(v)
	}
}

func (o *order) insert(v Var) {
	item := heapItem{o.entries[v].activity, v}
	o.heap = append(o.heap, item)
	o.siftUp(len(o.heap)-1, item)
}

func (o *order) place(i int, item heapItem) {
	o.heap[i] = item
	o.entries[item.v].slot = int32(i + 1)
}

func (o *order) siftUp(i int, item heapItem) {
	for i > 0 && o.heap[(i-1)/2].activity < item.activity {
		o.place(i, o.heap[(i-1)/2])
		i = (i - 1) / 2
	}
	o.place(i, item)
}

func (o *order) siftDown(i int, item heapItem) {
	heap := o.heap
	for child := 2*i + 1; child < len(heap); child = 2*i + 1 {
		if child+1 < len(heap) && heap[child+1].activity > heap[child].activity {
			child++
		}
		if heap[child].activity <= item.activity {
			break
		}
		o.place(i, heap[child])
		i = child
	}
	o.place(i, item)
}

func (o *order) pop() {
	o.entries[o.heap[0].v].slot = outOfHeap
	last := o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	if len(o.heap) > 0 {
		o.siftDown(0, last)
	}
}

func (o *order) bump(v Var) { o.add(v, o.increment) }

func (o *order) add(v Var, amount float64) {
	e := &o.entries[v]
	e.activity += amount
	if e.slot > 0 {
		o.siftUp(int(e.slot-1), heapItem{e.activity, v})
	} else if e.slot == notEnrolled {
		o.insert(v)
	}
}

func (o *order) forget(v Var) {
	e := &o.entries[v]
	e.activity = 0
	if e.slot > 0 {
		o.siftDown(int(e.slot-1), heapItem{0, v})
	} else {
		e.slot = notEnrolled
	}
}

func (o *order) decayActivities() {
	o.increment /= o.decay
	if o.increment < maxActivity {
		return
	}
	o.increment /= maxActivity
	for i := range o.entries {
		o.entries[i].activity /= maxActivity
	}
	for i := range o.heap {
		o.heap[i].activity /= maxActivity
	}
}

// MostActive returns the unassigned variable that recent conflicts involved most, if any is left.
func (s *solver) MostActive() (Var, bool) {
	for len(s.order.heap) > 0 {
		if v := s.order.heap[0].v; s.values[v.Lit()] == unknown {
			return v, true
		}
		s.order.pop()
		s.Stats.Work += 2
	}
	return 0, false
}

// Activity returns the VSIDS score of v. Only the order of scores has a meaning.
func (s *solver) Activity(v Var) float64 { return s.order.entries[v].activity }

// BumpBy raises the activity of v as that share of a conflict would, if MostActive offers v at all.
func (s *solver) BumpBy(v Var, share float64) {
	if s.order.entries[v].slot != notEnrolled {
		s.order.add(v, share*s.order.increment)
	}
}

// SetDecay sets the share of its activity that a variable keeps at each conflict.
func (s *solver) SetDecay(decay float64) { s.order.decay = decay }

// Phase returns the literal of v that was last true.
func (s *solver) Phase(v Var) Lit {
	if s.order.entries[v].positive {
		return v.Lit()
	}
	return v.Lit().Not()
}

// SetPhase makes l the saved phase of its variable.
func (s *solver) SetPhase(l Lit) { s.order.entries[l.Var()].positive = !l.Negated() }

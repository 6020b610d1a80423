package scheduling

import (
	"cmp"
	"container/heap"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// rule is a way to build a schedule. Of the tasks whose predecessors are placed, the one with the least key
// goes next. The key is its earliest start, plus a share of its duration and one of its set-up time, plus its priority times a factor;
// the priority breaks ties. With no share and no factor, no resource waits while a task could use it.
type rule struct {
	priority      []float64
	share, factor float64
	setupShare    float64
}

// varied returns a rule nearby.
func (r rule) varied(random *rand.Rand) rule {
	const spread = 0.5
	for _, x := range []*float64{&r.share, &r.factor, &r.setupShare} {
		if *x == 0 && random.IntN(2) == 0 {
			*x = math.Exp(2*random.NormFloat64() - 1)
		}
		*x *= math.Exp(spread * random.NormFloat64())
	}
	return r
}

// urgencies holds the priorities that are worth trying. Less is sooner.
type urgencies struct {
	// latest is the start beyond which a task adds to the cost. For a makespan, that is most work remaining.
	latest []float64
	// density is the work of a task for each unit of the cost that it holds up (Smith, 1956).
	density []float64
}

func urgenciesOf(s *structure.Schedule) urgencies {
	n := len(s.Tasks)
	u, weights := urgencies{make([]float64, n), make([]float64, n)}, make([]float64, n)
	for t := n - 1; t >= 0; t-- {
		task := &s.Tasks[t]
		latest, weight := float64(task.Modes[0].Deadline), float64(task.Weight)
		if task.Weight > 0 {
			latest = float64(task.Modes[0].Release)
		}
		for _, l := range task.After {
			latest, weight = min(latest, u.latest[l.Other]-meanLag(l)), max(weight, weights[l.Other])
		}
		for _, l := range task.Feeds {
			latest, weight = min(latest, float64(s.Sinks[l.Other].Release)-meanLag(l)), weight+float64(s.Sinks[l.Other].Weight)
		}
		var energy float64
		for _, use := range task.Modes[0].Uses {
			energy += float64(use.Duration) * float64(use.Demand)
		}
		u.latest[t], weights[t], u.density[t] = latest, weight, energy/(weight+1e-9)
	}
	return u
}

func meanLag(l structure.Link) (mean float64) {
	for _, lag := range l.Lags {
		mean += float64(max(lag, min(0, slices.Max(l.Lags)))) / float64(len(l.Lags))
	}
	return mean
}

func (u urgencies) rules() []rule {
	return []rule{
		{u.latest, 0, 0, 0}, {u.density, 0, 0, 0}, {u.latest, 1, 0, 0}, {u.latest, 1, 0.05, 0}, {u.latest, 0.5, 0.01, 0},
		{u.latest, 1, 0.3, 0}, {u.latest, 0, 0.1, 0}, {u.density, 0.5, 0, 0}, {u.latest, 1, 2, 0},
	}
}

// construct places the tasks by priority alone, each in the mode that ends first. It looks at each once.
func (d *decoder) construct(priority []float64, poll interrupt.Poll) {
	list := make([]taskID, len(d.Tasks))
	for t := range list {
		list[t] = taskID(t)
	}
	slices.SortStableFunc(list, func(a, b taskID) int { return cmp.Compare(priority[a], priority[b]) })
	d.begin()
	for _, t := range list {
		poll()
		if !d.isPlaced[t] {
			d.setMode(t, d.bestBid(t, rule{priority: priority, share: 1}).mode)
		}
		if !d.add(t) {
			d.waiting = append(d.waiting, t)
		} else if len(d.waiting) > 0 {
			d.addWaiting()
		}
	}
	d.addStuck()
}

// setMode gives a mode to a task and to all that are tied to it, unless one of those has been placed.
func (d *decoder) setMode(t taskID, mode int32) {
	if !d.Tasks[t].IsTied {
		d.Modes[t] = mode
		return
	}
	if leader := d.Tasks[t].Leader; !d.isCommitted(t) {
		for other := leader; int(other) < len(d.Tasks); other++ {
			if d.Tasks[other].Leader == leader {
				d.Modes[other] = mode
			}
		}
	}
}

func (d *decoder) isCommitted(t taskID) bool {
	if !d.Tasks[t].IsTied {
		return false
	}
	leader := d.Tasks[t].Leader
	d.work += len(d.Tasks)
	for other := leader; int(other) < len(d.Tasks); other++ {
		if d.isPlaced[other] && d.Tasks[other].Leader == leader {
			return true
		}
	}
	return false
}

// bid is a task's claim to go next.
type bid struct {
	key, priority float64
	start         int64
	task          taskID
	mode          int32
}

func (d *decoder) bestBid(t taskID, r rule) bid {
	best, shortest, isCommitted := bid{key: math.Inf(1)}, int64(0), d.isCommitted(t)
	for m := range int32(len(d.Tasks[t].Modes)) {
		if isCommitted && m != d.Modes[t] {
			continue
		}
		mode := &d.Tasks[t].Modes[m]
		start, duration := d.fit(t, m, d.ready(t, m)), durationOf(&d.Tasks[t], m)
		key := float64(start) + r.share*float64(duration) + r.factor*r.priority[t] + latenessWeight*float64(max(0, start-mode.Deadline))*float64(len(d.Tasks[t].Modes)-1)
		if r.setupShare > 0 {
			key += r.setupShare * float64(d.setupFor(mode))
		}
		if key < best.key || key == best.key && duration < shortest {
			best, shortest = bid{key, r.priority[t], start, t, m}, duration
		}
	}
	return best
}

func durationOf(t *structure.Task, mode int32) (duration int64) {
	for _, use := range t.Modes[mode].Uses {
		duration = max(duration, use.Offset+use.Duration)
	}
	return duration
}

// bids is a heap.
type bids []bid

func (b *bid) precedes(other *bid) bool {
	return b.key < other.key || b.key == other.key && (b.priority < other.priority || b.priority == other.priority && b.task < other.task)
}

func (h bids) Len() int           { return len(h) }
func (h bids) Less(i, j int) bool { return h[i].precedes(&h[j]) }
func (h bids) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

// Push and Pop leave the entry itself to the caller, which saves boxing it.
func (h *bids) Push(any) {}
func (h *bids) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func (h *bids) add(b bid) {
	*h = append(*h, b)
	heap.Push(h, nil)
}

// dispatchWork bounds the work of a rule, for each task and mode. Long queues make it quadratic.
const dispatchWork = 30_000

// dispatch follows a rule, and reports whether it has got to the end. Bids only rise, so a stale one is
// renewed when it comes to the top.
func (d *decoder) dispatch(r rule, poll interrupt.Poll) bool {
	d.begin()
	var open bids
	missing, budget := make([]int, len(d.Tasks)), d.work
	for t := range taskID(len(d.Tasks)) {
		missing[t], budget = len(d.Tasks[t].Before), budget+dispatchWork*len(d.Tasks[t].Modes)
		if missing[t] == 0 && !d.isPlaced[t] {
			open.add(d.bestBid(t, r))
		}
	}
	for released := 0; d.work < budget; d.work += 40 {
		poll()
		for ; released < len(d.sequence); released++ {
			for _, l := range d.Tasks[d.sequence[released]].After {
				missing[l.Other]--
				if missing[l.Other] == 0 {
					open.add(d.bestBid(l.Other, r))
				}
			}
		}
		if len(open) == 0 {
			return len(d.sequence) == len(d.Tasks)
		}
		if fresh := d.bestBid(open[0].task, r); fresh.key > open[0].key {
			open[0] = fresh
			heap.Fix(&open, 0)
		} else {
			heap.Pop(&open)
			d.award(fresh, &open, r)
		}
	}
	return false
}

// award places the task of a bid, or has it wait until a level changes.
func (d *decoder) award(b bid, open *bids, r rule) {
	mode := &d.Tasks[b.task].Modes[b.mode]
	if !d.hasRoom(mode) {
		d.waiting = append(d.waiting, b.task)
		return
	}
	d.setMode(b.task, b.mode)
	d.put(b.task, b.start)
	if mode.Changes != nil {
		for _, t := range d.waiting {
			open.add(d.bestBid(t, r))
		}
		d.waiting = d.waiting[:0]
	}
}

package scheduling

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// tabu is tabu search on the disjunctive graph (Nowicki and Smutnicki, 1996). Each step takes the best
// move on a critical path that does not bring back an order, or a mode, that a recent step gave up.
type tabu struct {
	localsearch.Context
	keeper
	g     *graph
	steps int64
	// forbidden holds, by a hash of two tasks or of a task and a mode, the step from which they are free again.
	forbidden []int64

	// A run ends when it has not bettered its own best for long. The next starts near the best of all.
	runBest, runBestAt, record int64
	modeCosts                  int64

	choice       option
	ties, others int
	path         []taskID
	links, block []seatID
	trial        []seatID
}

// option is a move that a step may take.
type option struct {
	move
	estimate    int64
	isForbidden bool
	// The first and the last seat that the move passes over, or noSeat if it is to another mode.
	first, last seatID
	isForward   bool
}

// NewTabu returns a search that looks at the model in its first slice.
func NewTabu(c localsearch.Context) subsolver.Subsolver { return &tabu{Context: c} }

// Ready waits for a solution.
func (t *tabu) Ready() bool {
	_, ok := t.Best()
	return ok
}

// Merit counts fewer of the tasks than that of lists, since the engine proves larger shops than projects.
func (t *tabu) Merit() float64 { return t.merit(0.4) }

const (
	tabuTable = 1 << 16
	// The least steps for which an order, and a mode, stay forbidden. It may be twice that.
	orderTenure, modeTenure = 4, 10
	// patience is the steps without a better schedule that end a run.
	patience = 20_000
	// repairChance is how often a step goes to a broken side constraint.
	repairChance = 0.7
)

func (t *tabu) Run() subsolver.Result {
	if t.g == nil {
		s := t.Schedule()
		if s == nil || !suitsTabu(s) {
			return subsolver.Spent
		}
		t.keeper, t.g, t.forbidden, t.record = newKeeper(t.Context, s), newGraph(s), make([]int64, tabuTable), math.MaxInt64
	}
	if best, _ := t.Best(); t.judge.IsBehind(best.Cost) && best.Cost < t.record {
		t.record = best.Cost
		t.g.Read(best.Values, &t.g.Timetable)
		t.restartFrom(&t.g.Timetable)
	}
	t.Repeat(func() int {
		t.step()
		work := t.g.work/stepsPerWork + t.judge.TakeWork()
		t.g.work = 0
		return work
	})
	if t.submit() {
		t.record = math.MaxInt64
	}
	return subsolver.Nothing
}

func (t *tabu) cost() int64 { return t.g.sink.Weight*t.g.makespan + t.modeCosts }

func (t *tabu) graphValues() model.Solution { return t.write(&t.g.Timetable, &t.g.work) }

func (t *tabu) restartFrom(timetable *structure.Timetable) {
	t.g.load(timetable)
	t.modeCosts = 0
	for task, mode := range t.g.Modes {
		t.modeCosts += t.g.Tasks[task].Modes[mode].Cost
	}
	t.runBest, t.runBestAt, t.steps = math.MaxInt64, t.steps+1000, t.steps+1000
	t.noteCurrent()
}

func (t *tabu) noteCurrent() {
	if t.cost() >= t.runBest && !t.appraiser.IsAttending() {
		return
	}
	t.g.work += len(t.g.Tasks)
	if t.judge.Restart(priceOf(t.g.Schedule, &t.g.Timetable).candidate(), t.graphValues) {
		t.keep(&t.g.Timetable)
	}
	if t.cost() < t.runBest && !t.judge.IsViolated() {
		t.runBest, t.runBestAt = t.cost(), t.steps
	}
}

func (t *tabu) step() {
	t.steps++
	if t.steps-t.runBestAt > patience {
		t.restartFrom(&t.best)
	}
	t.choice, t.ties, t.others = option{estimate: math.MaxInt64, isForbidden: true}, 0, 0
	if t.judge.IsViolated() && t.Random.Float64() < repairChance {
		t.considerRepairs()
	}
	if t.ties == 0 {
		t.path, t.links = t.g.criticalPath(-1, t.path[:0], t.links[:0], t.Random)
		t.eachBlock(t.considerBlock)
		t.considerModes()
	}
	if t.ties+t.others == 0 {
		t.runBestAt -= 1000 // the path is as short as it can be, but there may be others
		return
	}
	t.take(t.choice)
}

const repairSamples = 3

// considerRepairs looks at moves that change a task that the rest of the model blames. The estimates choose
// the one that does least harm.
func (t *tabu) considerRepairs() {
	for range repairSamples {
		switch owner, later, ok := t.blame(); {
		case !ok:
		case owner.IsMode:
			t.path = append(t.path[:0], owner.Task)
			t.considerModes()
		case later:
			if id := seatID(int(owner.Task) * t.g.width); t.g.seats[id].next != noSeat {
				t.block = append(t.block[:0], id, t.g.seats[id].next)
				t.considerShift(0, 1)
			}
		default:
			t.path, t.links = t.g.criticalPath(owner.Task, t.path[:0], t.links[:0], t.Random)
			t.eachBlock(func() { t.considerShift(len(t.block)-1, len(t.block)-2) })
		}
	}
}

// eachBlock cuts the path into stretches on one resource.
func (t *tabu) eachBlock(consider func()) {
	for i := 0; i < len(t.links); {
		if t.links[i] == noSeat {
			i++
			continue
		}
		t.block = append(t.block[:0], t.links[i])
		for ; i < len(t.links) && t.links[i] == t.block[len(t.block)-1]; i++ {
			t.block = append(t.block, t.g.seats[t.links[i]].next)
		}
		consider()
	}
}

// maxInner is the most tasks inside a block that one step looks at.
const maxInner = 12

// considerBlock moves each inner task to either end of the block, and either end to each inner place. Nothing else
// can shorten the path, except with set-ups.
func (t *tabu) considerBlock() {
	last := len(t.block) - 1
	t.considerShift(0, last)
	if last == 1 {
		return
	}
	t.considerShift(last, 0)
	hasSetups := t.g.Resources[t.g.seats[t.block[0]].resource].Setups != nil
	for k := 1; k < min(last, maxInner+1); k++ {
		inner := k
		if last > maxInner+1 {
			inner = 1 + t.Random.IntN(last-1)
		}
		t.considerShift(inner, 0)
		t.considerShift(inner, last)
		if inner > 1 {
			t.considerShift(0, inner)
		}
		if inner < last-1 {
			t.considerShift(last, inner)
		}
		if other := inner + t.Random.IntN(7) - 3; hasSetups && other != inner && 0 < other && other < last {
			t.considerShift(inner, other)
		}
	}
}

func (t *tabu) slot(a taskID, b int32) *int64 {
	return &t.forbidden[(uint32(a)*0x9e3779b1+uint32(b)*0x85ebca6b)>>16%tabuTable]
}

// considerShift looks at moving one seat of the block to the place of another.
func (t *tabu) considerShift(from, to int) {
	g, id := t.g, t.block[from]
	task, end := g.seats[id].task, g.seats[t.block[to]].task
	o := option{move: move{id, t.block[to], g.Modes[task]}, isForward: from < to}
	passed := t.block[min(from+1, to):max(from, to+1)]
	switch {
	case o.isForward && (len(passed) == 1 || g.mayPassForward(task, end)):
		t.trial = append(append(t.trial[:0], passed...), id)
	case !o.isForward && (len(passed) == 1 || g.mayPassBackward(task, end)):
		t.trial, o.after = append(append(t.trial[:0], id), passed...), g.seats[t.block[to]].previous
	default:
		return
	}
	o.first, o.last = passed[0], passed[len(passed)-1]
	o.estimate = g.sink.Weight*g.estimateOrder(t.trial, g.seats[t.block[min(from, to)]].previous, g.seats[t.block[max(from, to)]].next) + t.modeCosts
	if o.estimate > t.choice.estimate && !t.choice.isForbidden {
		return
	}
	for _, other := range passed {
		earlier, later := g.seats[other].task, task
		if !o.isForward {
			earlier, later = later, earlier
		}
		o.isForbidden = o.isForbidden || *t.slot(earlier, int32(later)) > t.steps
	}
	t.consider(o)
}

const maxModesPerStep = 300

func (t *tabu) considerModes() {
	g, left := t.g, maxModesPerStep
	first := t.Random.IntN(max(1, len(t.path)))
	for i := 0; i < len(t.path) && left > 0; i++ {
		id := t.path[(first+i)%len(t.path)]
		task := &g.Tasks[id]
		for m := int32(0); int(m) < len(task.Modes) && !task.IsTied; m++ {
			if m == g.Modes[id] || task.Modes[m].Deadline < task.Modes[m].Release {
				continue
			}
			left--
			if move, length := g.bestPlace(id, m); length < math.MaxInt64 {
				costs := t.modeCosts + task.Modes[m].Cost - task.Modes[g.Modes[id]].Cost
				t.consider(option{move: move, estimate: g.sink.Weight*length + costs, isForbidden: *t.slot(id, ^m) > t.steps, first: noSeat})
			}
		}
	}
}

// consider keeps the best option that is free, or if there is none, a random one.
func (t *tabu) consider(o option) {
	o.isForbidden = o.isForbidden && (o.estimate >= t.runBest || o.first == noSeat)
	switch {
	case o.isForbidden:
		t.others++
		if t.choice.isForbidden && t.Random.IntN(t.others) == 0 {
			t.choice = o
		}
	case t.choice.isForbidden || o.estimate < t.choice.estimate:
		t.choice, t.ties = o, 1
	case o.estimate == t.choice.estimate:
		t.ties++
		if t.Random.IntN(t.ties) == 0 {
			t.choice = o
		}
	}
}

func (t *tabu) take(o option) {
	g, task := t.g, t.g.seats[o.seat].task
	tenure := float64(orderTenure)
	if o.first == noSeat {
		tenure = modeTenure
	}
	until := t.steps + int64(tenure*(1+t.Random.Float64()))
	t.forbid(o, until, false)
	costs := g.Tasks[task].Modes[o.mode].Cost - g.Tasks[task].Modes[g.Modes[task]].Cost
	if !g.apply(o.move) {
		t.forbid(o, until+20, true)
		return
	}
	t.modeCosts += costs
	t.noteCurrent()
}

// forbid bars the way back from an option that has not been taken yet, or the option itself.
func (t *tabu) forbid(o option, until int64, itself bool) {
	task := t.g.seats[o.seat].task
	if o.first == noSeat {
		mode := t.g.Modes[task]
		if itself {
			mode = o.mode
		}
		*t.slot(task, ^mode) = until
		return
	}
	for id := o.first; id != noSeat; id = t.g.seats[id].next {
		earlier, later := task, t.g.seats[id].task
		if o.isForward == itself {
			earlier, later = later, earlier
		}
		*t.slot(earlier, int32(later)) = until
		if id == o.last {
			return
		}
	}
}

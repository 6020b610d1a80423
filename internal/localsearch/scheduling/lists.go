package scheduling

import (
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// lists builds schedules by some rules, and then anneals the list of the tasks and their modes.
type lists struct {
	localsearch.Context
	keeper
	trial *decoder
	tuning

	// The current schedule, and its tasks by start.
	current structure.Timetable
	list    []taskID
	price   price

	method      method
	cooling     localsearch.Cooling
	temperature float64
	flexible    []taskID // those that lead a choice of modes
	suitsTabu   bool
	window
	order           []taskID
	keys, sinkTimes []int64
}

// tuning is the search for the best rule. Where a change to the list of a large schedule costs a whole decoding, a
// better rule gains far more.
type tuning struct {
	rules            []rule // that are left to try
	bestRule         rule
	bestCost         int64
	triesSinceBetter int
}

const minTunedTasks, tuningPatience = 500, 60

func (l *lists) tryRule() {
	r := l.rules[0]
	l.rules, l.triesSinceBetter = l.rules[1:], l.triesSinceBetter+1
	if l.trial.dispatch(r, l.Poll) {
		if cost := l.trial.price().candidate().Cost; l.bestRule.priority == nil || cost < l.bestCost {
			l.bestRule, l.bestCost, l.triesSinceBetter = r, cost, 0
		}
		l.restartFromTrial()
	}
	isTuning := len(l.list) >= minTunedTasks && l.method == wholly && !l.suitsTabu && l.bestRule.priority != nil
	if len(l.rules) == 0 && isTuning && l.triesSinceBetter < tuningPatience {
		l.rules = []rule{l.bestRule.varied(l.Random)}
	}
}

// method is how a changed list becomes a schedule.
type method uint8

const (
	wholly    method = iota // decoded from its start
	justified               // and then pushed to the right and the left
	locally                 // decoded from the change until it has died away
)

// NewLists returns a search that looks at the model in its first slice.
func NewLists(c localsearch.Context) subsolver.Subsolver { return &lists{Context: c} }

func (*lists) Ready() bool { return true }

// Merit leaves the work to tabu search where that can do it.
func (l *lists) Merit() float64 {
	switch {
	case l.trial == nil || len(l.rules) > 0:
		return 4
	case l.suitsTabu && l.BestCost() < model.NoMax:
		return l.merit(0.75) / 30
	}
	return l.merit(0.75)
}

// stepsPerWork is how many of the small steps in this package take the time of a unit of the engine's work.
const stepsPerWork = 6

func (l *lists) Run() subsolver.Result {
	switch {
	case l.trial == nil:
		if !l.begin() {
			return subsolver.Spent
		}
	case len(l.rules) > 0:
		l.tryRule()
	default:
		l.Repeat(l.step)
	}
	l.Spend(l.takeWork())
	if l.submit() {
		l.trial.CopyFrom(&l.best)
		l.redecode()
	}
	if len(l.rules) > 0 {
		return subsolver.Promising
	}
	return subsolver.Nothing
}

func (l *lists) takeWork() int {
	work := l.trial.work/stepsPerWork + l.judge.TakeWork()
	l.trial.work %= stepsPerWork
	return work
}

func (l *lists) begin() bool {
	s := l.Schedule()
	if s == nil {
		return false
	}
	n, urgencies := len(s.Tasks), urgenciesOf(s)
	l.keeper, l.trial, l.current, l.rules = newKeeper(l.Context, s), newDecoder(s), s.NewTimetable(), urgencies.rules()
	l.list, l.order, l.keys, l.sinkTimes = make([]taskID, n), make([]taskID, n), make([]int64, n), make([]int64, len(s.Sinks))
	l.method, l.suitsTabu, l.window = methodFor(s), suitsTabu(s), newWindow(s)
	l.cooling = localsearch.NewCooling(firstRoundPerTask * float64(n))
	for t, task := range s.Tasks {
		if len(task.Modes) > 1 && task.Leader == taskID(t) {
			l.flexible = append(l.flexible, taskID(t))
		}
	}
	l.trial.construct(urgencies.latest, l.Poll)
	l.restartFromTrial()
	return true
}

const (
	firstRoundPerTask = 50_000 // work
	minLocalTasks     = 60
	// The shares of the rises in cost that are accepted as a round begins and ends.
	hotShare, coldShare = 0.04, 0.003
	// Justification ignores side constraints, so with those it is only done at this chance.
	justifyingWithSides = 0.3
	// A shift is up to 2 to this power places long. Justification undoes short ones, so there it is up to one
	// part in this many of the list.
	shiftBits, justifiedShiftParts = 5, 8
)

func methodFor(s *structure.Schedule) method {
	isOdd := func(t structure.Task) bool {
		return isFixed(&t) || t.IsTied || slices.ContainsFunc(t.After, func(l structure.Link) bool { return slices.Min(l.Lags) < 0 }) ||
			slices.ContainsFunc(t.Modes, func(m structure.Mode) bool {
				return slices.ContainsFunc(m.Uses, func(u structure.Use) bool { return u.Offset < 0 })
			})
	}
	switch {
	case len(s.Rooms) > 0 || slices.ContainsFunc(s.Resources, func(r structure.Resource) bool { return r.Setups != nil }):
		return wholly
	case hasMakespan(s):
		return justified
	case len(s.Tasks) < minLocalTasks || slices.ContainsFunc(s.Tasks, isOdd):
		return wholly
	}
	return locally
}

// hasMakespan reports whether one sink is the only time in the cost.
func hasMakespan(s *structure.Schedule) bool {
	weighted := slices.DeleteFunc(slices.Clone(s.Sinks), func(k structure.Sink) bool { return k.Weight == 0 })
	return len(weighted) == 1 && !slices.ContainsFunc(s.Tasks, func(t structure.Task) bool { return t.Weight > 0 })
}

func (l *lists) trialValues() model.Solution { return l.write(&l.trial.Timetable, &l.trial.work) }

func (l *lists) restartFromTrial() {
	l.takeTrial(l.trial.price())
	if l.judge.Restart(l.price.candidate(), l.trialValues) {
		l.keep(&l.current)
	}
}

// takeTrial makes the trial, which has been decoded from its start, the current schedule.
func (l *lists) takeTrial(p price) {
	l.current.CopyFrom(&l.trial.Timetable)
	copy(l.list, l.trial.sequence)
	l.trial.sortBy(l.list, l.current.Starts)
	l.price = p
}

// redecode restarts from the order and the modes of the trial.
func (l *lists) redecode() {
	l.order = l.trial.ByStart(l.order)
	l.trial.decode(l.order)
	l.trial.work += 100 * len(l.order)
	l.restartFromTrial()
}

func (l *lists) step() int {
	if l.cooling.IsOver() {
		l.beginRound()
	}
	if l.method == locally {
		l.stepLocally()
	} else {
		l.stepWholly()
	}
	work := l.takeWork()
	l.temperature = l.cooling.Advance(work)
	return work
}

// tryChange decodes the current list with a few random changes.
func (l *lists) tryChange() price {
	copy(l.order, l.list)
	copy(l.trial.Modes, l.current.Modes)
	for range 1 + int(l.Random.ExpFloat64()/2) {
		if len(l.flexible) > 0 && l.Random.IntN(3) == 0 {
			l.changeMode(l.flexible[l.Random.IntN(len(l.flexible))])
		} else {
			l.randomShift().apply(l.order)
		}
	}
	if l.judge.IsViolated() && l.Random.IntN(2) == 0 {
		l.changeBlamed()
	}
	l.trial.decode(l.order)
	if l.method == justified && (!l.appraiser.IsAttending() || l.Random.Float64() < justifyingWithSides) {
		l.trial.justify(l.order, l.keys, l.sinkTimes)
	}
	return l.trial.price()
}

// changeBlamed changes a task that the rest of the model has lately complained of.
func (l *lists) changeBlamed() {
	owner, later, ok := l.blame()
	if !ok {
		return
	}
	if owner.IsMode {
		l.changeMode(owner.Task)
		return
	}
	from, distance := slices.Index(l.order, owner.Task), 1+l.Random.IntN(1+len(l.order)/8)
	if !later {
		distance = -distance
	}
	shift{from: from, to: min(max(from+distance, 0), len(l.order)-1)}.apply(l.order)
}

func (l *lists) changeMode(t taskID) {
	clear(l.trial.isPlaced)
	l.trial.setMode(t, l.Random.Int32N(int32(len(l.trial.Tasks[t].Modes))))
}

func (l *lists) stepWholly() {
	p := l.tryChange()
	outcome := l.judge.Consider(p.candidate(), l.trialValues, l.temperature)
	if outcome != localsearch.Rejected {
		l.takeTrial(p)
	}
	if outcome == localsearch.Best {
		l.keep(&l.current)
	}
}

// shift moves the task at one place of a list to another, or swaps the two.
type shift struct {
	from, to int
	isSwap   bool
}

func (l *lists) randomShift() shift {
	n := len(l.list)
	from, distance := l.Random.IntN(n), 1+l.Random.IntN(2<<l.Random.IntN(min(shiftBits, bits.Len(uint(n)))))
	if l.method == justified {
		distance = 1 + l.Random.IntN(1+n/justifiedShiftParts)
	}
	if l.Random.IntN(2) == 0 {
		distance = -distance
	}
	return shift{from, min(max(from+distance, 0), n-1), l.Random.IntN(4) == 0}
}

func (s shift) apply(list []taskID) {
	t := list[s.from]
	switch {
	case s.isSwap:
		list[s.from] = list[s.to]
	case s.from < s.to:
		copy(list[s.from:], list[s.from+1:s.to+1])
	default:
		copy(list[s.to+1:], list[s.to:s.from])
	}
	list[s.to] = t
}

const temperatureSamples = 40

// beginRound starts from the best schedule that anyone has, at temperatures that suit what changes cost there.
func (l *lists) beginRound() {
	l.trial.CopyFrom(&l.best)
	if best, ok := l.Best(); ok && l.judge.IsBehind(best.Cost) {
		l.trial.Read(best.Values, &l.trial.Timetable)
	}
	l.redecode()
	var rises []float64
	for range temperatureSamples {
		l.Poll()
		if p := l.tryChange(); p.cost > l.price.cost {
			rises = append(rises, float64(p.cost-l.price.cost))
		}
	}
	l.trial.CopyFrom(&l.current)
	l.temperature = l.cooling.Begin(localsearch.TemperatureFor(rises, hotShare), localsearch.TemperatureFor(rises, coldShare))
}

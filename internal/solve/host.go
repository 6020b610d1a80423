package solve

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file makes a worker the host of its local searches.

// localWork is the work that a worker has done outside its engine.
type localWork struct {
	spent, nextTick int64
	// stopped says that the link wants no more work, and sated that it wants no more solutions.
	stopped, sated bool
	failure        error // of a nested solve
}

// Spend charges work, and reports whether to go on.
func (w *worker) Spend(work int) bool {
	w.spent += int64(work)
	for ; w.spent >= w.nextTick && !w.stopped; w.nextTick += problem.TickWork {
		w.stopped = !w.link.tick()
	}
	return !w.isOver()
}

func (w *worker) Best() (subsolver.Solution, bool) { return w.pool.Best() }

func (w *worker) CountMoves(n int) { w.ledger.NoteChanges(n) }

// Offer checks the values, since a local search sees only part of the model. Only the engine can check a
// custom constraint.
func (w *worker) Offer(values model.Solution) bool {
	o := w.run.assumed()
	w.Spend(o.Size) // a stopped run still wants its best solution
	if o.Model.Check(values) != nil {
		return false
	}
	if !w.run.hasCustomConstraints() {
		w.offer(values)
		return true
	}
	hints, before := make([]model.Hint, len(values)), w.found
	for v, value := range values {
		hints[v] = model.Hint{Var: model.Var(v), Value: value}
	}
	w.Propose(hints)
	return w.found > before
}

func (r *run) hasCustomConstraints() bool {
	return slices.ContainsFunc(r.Extensions, func(e Extension) bool { return e.Post != nil || e.Holds != nil })
}

// Propose runs the engine from some hints.
func (w *worker) Propose(hints []model.Hint) bool {
	if w.searcher == nil {
		return false
	}
	if !w.isOver() {
		w.catchUp()
	}
	if !w.isOver() {
		w.searcher.Follow(w.assignmentsOf(hints))
		w.searcher.Restart()
	}
	return true
}

func (w *worker) ProveBound(cost int64) {
	if cost > w.progress().bound {
		w.pool.Bound = cost
		w.ledger.NoteBound()
	}
}

// locally makes a local search, if the problem and the configuration allow any.
func locally(make func(localsearch.Context) subsolver.Subsolver) func(*worker) subsolver.Subsolver {
	return func(w *worker) subsolver.Subsolver {
		if w.run.All {
			return nil
		}
		return &localSubsolver{make: make, w: w, lead: model.NoMax}
	}
}

// localSubsolver makes a search when it is first due, and tells the scheduler whether it has found something.
type localSubsolver struct {
	make   func(localsearch.Context) subsolver.Subsolver
	search subsolver.Subsolver
	w      *worker
	// lead is the cost of its latest solution, and leadSince the work of the worker by then.
	lead, leadSince int64
	// Its own work, in all and by then.
	work, workAtLead int64
}

func (l *localSubsolver) Ready() bool { return l.search == nil || l.search.Ready() }

func (l *localSubsolver) Run() subsolver.Result {
	w, result := l.w, subsolver.Spent
	found, start := w.found, w.work()
	interrupt.Catch(func() {
		if l.search == nil {
			w.Spend(w.run.structure.Size) // for looking at the model
			random := rand.New(rand.NewPCG(w.config.Seed, uint64(w.ledger.Running())))
			l.search = l.make(localsearch.Context{Host: w, Structure: w.run.assumed(), Random: random})
		}
		if l.search != nil && !l.search.Ready() {
			result = subsolver.Nothing
		} else if l.search != nil {
			result = l.search.Run()
		}
	})
	l.work += w.work() - start
	if best, _ := w.Best(); w.found > found && result != subsolver.Spent {
		l.lead, l.leadSince, l.workAtLead = best.Cost, w.work(), l.work
		return subsolver.Progress
	}
	return result
}

// leadersMerit is a factor on the share of the search that nobody has overtaken. It fades with the age of
// its solution, which may well be optimal.
const leadersMerit = 4

func (l *localSubsolver) Merit() float64 {
	if best, ok := l.w.Best(); ok && best.Cost == l.lead {
		return max(1, leadersMerit*float64(l.leadSince)/float64(l.w.work())) * subsolver.MeritOf(l.search)
	}
	// One that others have overtaken fades as its work in vain outgrows its work before.
	trial := overtakenTrial + overtakenTrialPerArgument*float64(l.w.run.structure.Arguments)
	return max(leastMerit, (float64(l.workAtLead)+trial)/(float64(l.work)+trial)) * subsolver.MeritOf(l.search)
}

const overtakenTrial, overtakenTrialPerArgument, leastMerit = 2e6, 10, 0.1

// findStructure looks at the working model. For the local searches, the assumptions are facts.
func (r *run) findStructure() {
	poll := interrupt.When(r.stop.Load)
	r.structure = structure.Find(r.working, interrupt.Never)
	r.structure.Poll = poll
	r.assumed = sync.OnceValue(func() *structure.Structure {
		if len(r.Assumptions) == 0 {
			return r.structure
		}
		return structure.Find(r.underAssumptions(), poll)
	})
}

// underAssumptions returns the working model with the assumptions as constraints, and with the domains that follow.
func (r *run) underAssumptions() *model.Model {
	m := r.working.Clone()
	for _, b := range r.Assumptions {
		m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{b}})
	}
	tightened := m.Clone()
	if _, err := presolve.Run(r.context, tightened, presolve.Options{Without: technique.Optional()}); err != nil {
		return m
	}
	for v := range model.Var(m.NumVars()) {
		if d := tightened.Domain(v); len(d) > 0 && d.Size() < m.Domain(v).Size() {
			m.Restrict(v, d)
		}
	}
	return m
}

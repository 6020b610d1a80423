package solve

import (
	"context"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Workers meet after a fixed amount of work, not of time, and the coordinator reads their reports in
// a fixed order, so a portfolio repeats exactly. A worker waits only for the reply to an earlier
// meeting, since equal work takes unequal time.
const (
	// The ticks between meetings grow to this, as one in so many of those so far.
	maxTicksBetweenMeetings, meetingsPerDoubling = 24, 64
	// lag is the number of meetings by which a worker may be ahead of the replies.
	lag = 8
	// Clauses up to this size and glue are shared.
	maxSharedSize, maxSharedGlue = 60, 8
)

// sharedUpdate is what one worker tells the others.
type sharedUpdate struct {
	solution subsolver.Solution // its best since it last reported, or one without values
	clauses  []sharedClause
	bound    int64
}

type sharedClause struct {
	atoms []clause.Atom
	glue  int
}

// report is what a worker tells the coordinator.
type report struct {
	sharedUpdate
	member   *member
	foundBy  technique.ID
	stats    Stats
	tallies  technique.Tallies
	last     bool // its search has ended
	complete bool
	failure  *relayed
}

// reply is the coordinator's answer.
type reply struct {
	updates    []sharedUpdate
	shed, stop bool
}

// searchTogether runs the workers, and coordinates them on the caller's goroutine.
func (r *run) searchTogether(ctx context.Context) {
	reports := make(chan report, len(r.workers)*(lag+2))
	c := coordinator{run: r, ended: ctx.Done(), bound: -intvars.Limit, runsFree: r.FreeRunning}
	for _, w := range r.workers {
		m := &member{worker: w, reports: reports, replies: make(chan reply, lag+2)}
		w.reported = new(w.ledger.Tallies)
		engine.Core(w.store).OnLearn = m.share
		c.members = append(c.members, m)
	}
	for _, m := range c.members {
		go func() {
			complete := false
			failure := catch(func() { complete = m.search(m) })
			m.outbox.complete, m.outbox.failure, m.outbox.last = complete, failure, true
			m.send()
		}()
	}
	c.running = len(c.members)
	defer c.dismiss(reports)
	for !c.isDecided && (c.running > 0 || slices.ContainsFunc(c.members, (*member).hasReported)) {
		c.synchronize(reports)
	}
}

type coordinator struct {
	*run
	ended    <-chan struct{} // the caller's context
	members  []*member
	running  int
	bound    int64
	runsFree bool
	over     bool
	sated    bool // the caller wants no more solutions
	// isDecided says that the run has ended at a point that repeats. What workers have done beyond it does not count.
	isDecided bool
}

// synchronize hears the next report of every worker, or if they run free, of those that have one.
func (c *coordinator) synchronize(reports <-chan report) {
	for !c.hasQuorum() {
		select {
		case r := <-reports:
			c.receive(r)
		case <-c.ended: // a worker that is slow to stop must not hold up the solutions of the others
			c.ended, c.runsFree = nil, true
		}
	}
	for _, m := range c.members {
		if m.hasReported() {
			c.hear(m.unheard[0])
		}
	}
	c.report()
	shed := c.memory.look()
	if c.over {
		c.stop.Store(true)
	}
	c.answer(shed)
}

func (c *coordinator) hasQuorum() bool {
	isAwaited := func(m *member) bool { return !m.hasReported() && !m.hasEnded }
	return slices.ContainsFunc(c.members, (*member).hasReported) && (c.runsFree || !slices.ContainsFunc(c.members, isAwaited))
}

func (c *coordinator) receive(r report) {
	r.member.unheard, r.member.hasEnded = append(r.member.unheard, r), r.last
	if r.last {
		c.running--
	}
}

// answer replies to the oldest report of each worker.
func (c *coordinator) answer(shed bool) {
	for _, m := range c.members {
		if !m.hasReported() {
			continue
		}
		if !m.hasEnded {
			m.replies <- reply{m.waiting, shed, c.over}
		}
		m.waiting, m.unheard = nil, slices.Delete(m.unheard, 0, 1)
	}
}

func (c *coordinator) hear(r report) {
	r.failure.raise()
	r.member.latest, *r.member.reported, c.bound = r.stats, r.tallies, max(c.bound, r.bound)
	total := c.members[0].latest
	for _, m := range c.members[1:] {
		total.Add(m.latest, 1)
	}
	c.note(progress{total, c.bound})
	best := c.result.Solution
	if r.solution.Values != nil && !c.sated && (best == nil || r.solution.Cost < c.cost(best)) {
		c.sated = !c.accept(r.solution.Values, r.foundBy)
	}
	if r.complete && !c.sated && !c.result.Complete {
		c.result.Complete = true
		if c.result.Solution == nil {
			c.result.Failed = c.Assumptions
		}
	}
	c.over = c.over || c.sated || r.last || !c.mayGoOn(r.stats.Work)
	c.isDecided = c.over && !c.runsFree && !c.memory.exhausted && c.context.Err() == nil
	for _, m := range c.members {
		if m != r.member {
			m.waiting = append(m.waiting, r.sharedUpdate)
		}
	}
}

// dismiss ends the workers that are left.
func (c *coordinator) dismiss(reports <-chan report) {
	c.over = true
	for c.running > 0 {
		c.stop.Store(true)
		for slices.ContainsFunc(c.members, (*member).hasReported) {
			c.answer(false)
		}
		c.receive(<-reports)
	}
}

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
// a fixed order, so a portfolio repeats exactly. Meetings grow rarer, since each makes the faster
// workers wait.
const (
	maxTicksBetweenMeetings = 96
	// Clauses up to this size and glue are shared.
	maxSharedSize, maxSharedGlue = 20, 4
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
	reports := make(chan report, len(r.workers))
	c := coordinator{run: r, ended: ctx.Done(), bound: -intvars.Limit}
	for _, w := range r.workers {
		m := &member{worker: w, reports: reports, replies: make(chan reply, 1)}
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
	for c.running > 0 {
		c.synchronize(reports)
	}
}

type coordinator struct {
	*run
	ended   <-chan struct{} // the caller's context
	members []*member
	running int
	present []report // of the workers that wait for a reply, or have ended
	bound   int64
	over    bool
	sated   bool // the caller wants no more solutions
}

// synchronize hears from every running worker, or if they run free, from one.
func (c *coordinator) synchronize(reports <-chan report) {
	for wanted := c.running; len(c.present) < wanted && (len(c.present) == 0 || !c.FreeRunning); {
		select {
		case r := <-reports:
			c.receive(r)
		case <-c.ended: // a worker that is slow to stop must not hold up the solutions of the others
			c.ended, c.FreeRunning = nil, true
		}
	}
	slices.SortFunc(c.present, func(a, b report) int {
		return slices.Index(c.members, a.member) - slices.Index(c.members, b.member)
	})
	for _, report := range c.present {
		c.hear(report)
	}
	c.report()
	shed := c.memory.look()
	if c.over {
		c.stop.Store(true)
	}
	c.answer(shed)
}

func (c *coordinator) receive(r report) {
	c.present = append(c.present, r)
	if r.last {
		c.running--
	}
}

func (c *coordinator) answer(shed bool) {
	for _, report := range c.present {
		if m := report.member; !report.last {
			m.replies <- reply{m.waiting, shed, c.over}
			m.waiting = nil
		}
	}
	c.present = c.present[:0]
}

func (c *coordinator) hear(r report) {
	r.failure.raise()
	r.member.latest, c.bound = r.stats, max(c.bound, r.bound)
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
	for _, m := range c.members {
		if m != r.member {
			m.waiting = append(m.waiting, r.sharedUpdate)
		}
	}
}

// dismiss ends the workers that are left if a callback or a worker has panicked.
func (c *coordinator) dismiss(reports <-chan report) {
	c.over = true
	for c.answer(false); c.running > 0; c.answer(false) {
		c.stop.Store(true)
		c.receive(<-reports)
	}
}

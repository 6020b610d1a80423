package solve

import (
	"context"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/inside"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// Workers meet after a fixed amount of work, not of time, and the coordinator reads their reports in
// a fixed order, so a portfolio repeats exactly. Meetings grow rarer, since each makes the faster
// workers wait.
const (
	maxTicksBetweenMeetings = 32
	// Clauses up to this size and glue are shared.
	maxSharedSize, maxSharedGlue = 20, 4
)

// news is what one worker tells the others.
type news struct {
	// solution is the worker's best since it last reported, cut down to the shared variables.
	solution *inside.Snapshot
	lemmas   []lemma
	bound    int64
}

type lemma struct {
	atoms []clause.Atom
	glue  int
}

// report is what a worker tells the coordinator.
type report struct {
	news
	member   *member
	values   model.Solution
	stats    Stats
	last     bool // its search has ended
	complete bool
	failure  *relayed
}

// reply is the coordinator's answer.
type reply struct {
	news       []news
	shed, stop bool
}

// member is a worker in a portfolio, and its listener.
type member struct {
	*worker
	objective intvars.Var

	outbox           report
	inbox            []news
	reports          chan<- report
	replies          chan reply
	ticks, meetingAt int64

	// Only the coordinator uses these.
	waiting []news
	latest  Stats
}

func (m *member) Solution(s *inside.Snapshot) bool {
	shared := s.For(nil, m.booleans, m.sides)
	m.outbox.solution, m.outbox.values = &shared, m.values(s)
	return true
}

func (m *member) Tick() bool {
	if m.ticks++; m.ticks < m.meetingAt {
		return true
	}
	m.meetingAt = m.ticks + min(1+m.ticks/8, maxTicksBetweenMeetings)
	m.send()
	answer := <-m.replies
	m.inbox = append(m.inbox, answer.news...)
	if answer.shed {
		inside.Core(m.store).Shed()
	}
	return !answer.stop
}

func (m *member) send() {
	p := m.progress()
	m.outbox.member, m.outbox.stats, m.outbox.bound = m, p.stats, p.bound
	m.reports <- m.outbox
	m.outbox = report{}
}

// AtRoot takes in the news. A lemma may rest on its sender's best solution, so that comes first.
func (m *member) AtRoot() {
	for _, n := range m.inbox {
		if n.solution != nil {
			m.searcher.Adopt(n.solution.For(m.store, m.booleans, m.sides))
		}
		m.store.Require(m.objective.AtLeast(n.bound))
		for _, l := range n.lemmas {
			inside.Core(m.store).AddLemma(l.atoms, l.glue)
		}
	}
	m.inbox = m.inbox[:0]
}

func (m *member) offer(lits []clause.Lit, glue int) {
	if len(lits) > maxSharedSize || glue > maxSharedGlue {
		return
	}
	atoms := make([]clause.Atom, len(lits))
	for i, l := range lits {
		atoms[i] = inside.Core(m.store).Meaning(l)
		side, _ := atoms[i].Bound()
		if _, isLit := atoms[i].Lit(); isLit && int(l.Var()) >= m.booleans || !isLit && int(side) >= m.sides {
			return
		}
	}
	m.outbox.lemmas = append(m.outbox.lemmas, lemma{atoms, glue})
}

// searchTogether runs the workers, and coordinates them on the caller's goroutine.
func (r *run) searchTogether(ctx context.Context) {
	reports := make(chan report, len(r.workers))
	c := coordinator{run: r, ended: ctx.Done(), bound: -intvars.Limit}
	for _, w := range r.workers {
		m := &member{worker: w, objective: w.searcher.Objective, reports: reports, replies: make(chan reply, 1)}
		inside.Core(w.store).OnLearn = m.offer
		c.members = append(c.members, m)
	}
	for _, m := range c.members {
		go func() {
			complete := false
			failure := catch(func() { complete = m.searcher.Run(m) })
			m.outbox.complete, m.outbox.failure, m.outbox.last = complete, failure, true
			m.send()
		}()
	}
	c.running = len(c.members)
	defer c.dismiss(reports)
	for c.running > 0 {
		c.meet(reports)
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

// meet hears from every running worker, or if they run free, from one.
func (c *coordinator) meet(reports <-chan report) {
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
	shed := c.memory.wantsShedding()
	if c.over {
		c.stop.Store(true)
	}
	c.answer(shed)
}

func (c *coordinator) receive(r report) {
	if c.present = append(c.present, r); r.last {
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
	if r.values != nil && !c.sated && (best == nil || c.Sense != model.Satisfy && c.cost(r.values) < c.cost(best)) {
		c.sated = !c.accept(r.values)
	}
	if r.complete && !c.sated && !c.result.Complete {
		if c.result.Complete = true; c.result.Solution == nil {
			c.result.Failed = c.Assumptions
		}
	}
	c.over = c.over || c.sated || r.last || !c.mayGoOn(r.stats.Work)
	for _, m := range c.members {
		if m != r.member {
			m.waiting = append(m.waiting, r.news)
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

// mix returns the configuration of the ith worker. When optimising, the first two split the
// usual techniques between them; of the rest, every second one mostly searches neighbourhoods, and
// the others each stress one way to a proof.
func mix(c search.Config, i int, optimising bool) search.Config {
	c.Seed += uint64(i) << 32
	switch {
	case i == 0:
		c.Techniques &^= search.Neighbourhoods
		return c
	case optimising && i == 1:
		c.Techniques &^= search.LinearRelaxation
	case optimising && i%2 == 1:
		c.Emphasis = search.Neighbourhoods
	case optimising:
		c.Emphasis = []search.Techniques{search.Cores, search.ModelSearch, search.ObjectiveSteps, 0}[(i/2-1)%4]
		c.Partial = []search.Partial{search.NoPartial, search.GPA, c.Partial}[i/2%3]
	default:
		c.Emphasis = []search.Techniques{0, 0, search.ModelSearch, 0}[i%4]
		if i%2 == 1 {
			c.Restart = search.Restart{Kind: search.LubyRestart, Scale: 100 << (i / 2 % 4)}
		}
	}
	c.Free = true
	return c
}

package solve

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// member is a worker in a portfolio, and its listener.
type member struct {
	*worker
	objective intvars.Var

	outbox           report
	inbox            []sharedUpdate
	reports          chan<- report
	replies          chan reply
	ticks, meetingAt int64

	// Only the coordinator uses these.
	waiting []sharedUpdate
	latest  Stats
}

func (m *member) Solution(s *engine.Snapshot) bool {
	shared := s.For(nil, m.booleans, m.sides)
	m.outbox.solution, m.outbox.values = &shared, m.values(s)
	return true
}

func (m *member) Tick() bool {
	m.ticks++
	if m.ticks < m.meetingAt {
		return true
	}
	m.meetingAt = m.ticks + min(1+m.ticks/8, maxTicksBetweenMeetings)
	m.send()
	answer := <-m.replies
	m.inbox = append(m.inbox, answer.sharedUpdate...)
	if answer.shed {
		engine.Core(m.store).Shed()
	}
	return !answer.stop
}

func (m *member) send() {
	p := m.progress()
	m.outbox.member, m.outbox.stats, m.outbox.bound = m, p.stats, p.bound
	m.reports <- m.outbox
	m.outbox = report{}
}

// AtRoot takes in the sharedUpdate. A lemma may rest on its sender's best solution, so that comes first.
func (m *member) AtRoot() {
	for _, n := range m.inbox {
		if n.solution != nil {
			m.searcher.Adopt(n.solution.For(m.store, m.booleans, m.sides))
		}
		m.store.Require(m.objective.AtLeast(n.bound))
		for _, l := range n.lemmas {
			engine.Core(m.store).ImportClause(l.atoms, l.glue)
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
		atoms[i] = engine.Core(m.store).Meaning(l)
		side, _ := atoms[i].Bound()
		if _, isLit := atoms[i].Lit(); isLit && int(l.Var()) >= m.booleans || !isLit && int(side) >= m.sides {
			return
		}
	}
	m.outbox.lemmas = append(m.outbox.lemmas, lemma{atoms, glue})
}

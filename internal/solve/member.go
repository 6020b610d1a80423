package solve

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// member is the link of a worker in a portfolio.
type member struct {
	*worker
	outbox           report
	clauses          []sharedClause // from other workers, until the engine is at the root
	reports          chan<- report
	replies          chan reply
	ticks, meetingAt int64
	meetings         int

	// Only the coordinator uses these.
	unheard  []report
	waiting  []sharedUpdate
	latest   Stats
	hasEnded bool
}

func (m *member) hasReported() bool { return len(m.unheard) > 0 }

func (m *member) solution(found subsolver.Solution, by technique.ID) bool {
	m.outbox.solution, m.outbox.foundBy = found, by
	return true
}

// tick meets the other workers if that is due. This is where their solutions enter this one's pool.
func (m *member) tick() bool {
	m.ticks++
	if m.ticks < m.meetingAt {
		return true
	}
	m.meetingAt = m.ticks + min(1+m.ticks/meetingsPerDoubling, maxTicksBetweenMeetings)
	m.send()
	m.meetings++
	if m.meetings <= lag && !m.run.FreeRunning {
		return true
	}
	answer := <-m.replies
	for _, update := range answer.updates {
		if update.solution.Values != nil {
			m.pool.Add(update.solution)
		}
		m.pool.Bound = max(m.pool.Bound, update.bound)
		m.clauses = append(m.clauses, update.clauses...)
	}
	if answer.shed {
		engine.Core(m.store).Shed()
	}
	return !answer.stop
}

func (m *member) send() {
	p := m.progress()
	m.outbox.member, m.outbox.stats, m.outbox.bound, m.outbox.tallies = m, p.stats, p.bound, m.ledger.Tallies
	m.reports <- m.outbox
	m.outbox = report{}
}

func (m *member) atRoot() {
	for _, c := range m.clauses {
		engine.Core(m.store).ImportClause(c.atoms, c.glue)
	}
	m.clauses = m.clauses[:0]
}

// share puts a learnt clause in the outbox, if it is short and every worker has its variables.
func (m *member) share(lits []clause.Lit, glue int) {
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
	m.outbox.clauses = append(m.outbox.clauses, sharedClause{atoms, glue})
}

// Package chase ends propagations in which bounds chase each other round a cycle of linear rows. It adds the
// rows up so that the chasing variables cancel, as in Nieuwenhuis's IntSat (2014). The sum then says in one
// step where the chase would end, and it is kept, since the search would otherwise creep in the same way.
package chase

import (
	"fmt"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Breaker returns the propagator. A store needs one, which it runs when a propagation has grown long.
func Breaker() intvars.Propagator { return &breaker{known: map[string]bool{}} }

type breaker struct {
	rises   map[clause.Side]int // in the log
	views   []intvars.Var
	pending []row // to be posted at the root
	known   map[string]bool
}

const (
	// A side is chasing if it has risen this often in the log.
	minRises = 3
	maxTerms = 100
	// A row under many guards seldom applies again.
	maxKeptGuards, maxKeptRows = 3, 2000
)

func (*breaker) Attach(s *intvars.Store) intvars.Cost {
	engine.Store(s).BreakChases()
	return intvars.Constant
}

func (p *breaker) Propagate(s *intvars.Store) bool {
	log := engine.Store(s)
	p.rises = map[clause.Side]int{}
	for i := range log.NumLogged() {
		p.rises[log.LoggedSide(i)]++
	}
	s.Spend(log.NumLogged())
	for i, tries := log.NumLogged()-1, 0; i >= 0 && tries < minRises; i-- {
		if p.rises[log.LoggedSide(i)] < minRises {
			continue
		}
		if sum, ok := p.addUp(s, i); ok {
			p.keep(s, sum)
			return enforce(s, &sum, intvars.FromSide(log.LoggedSide(i)).Neg())
		}
		tries++
	}
	return true
}

// rowOf returns the row that made an entry of the log, if a row did.
func (p *breaker) rowOf(s *intvars.Store, i int) (r row, ok bool) {
	var guards [2]clause.Lit
	p.views, r.limit, guards = engine.Store(s).LoggedRow(i, p.views[:0])
	if len(p.views) > maxTerms {
		return r, false
	}
	for _, x := range p.views {
		r.add(1, x)
	}
	r.require(s, guards[0])
	r.require(s, guards[1])
	s.Spend(4 + len(p.views)*len(p.views)/8)
	return r, r.fits(s) && r.factorOf(intvars.FromSide(engine.Store(s).LoggedSide(i).Opposite())) > 0
}

// addUp starts from the row of an entry, and goes back through the log. It replaces each other chasing side by
// the row that raised it, until the sum fails or takes the side of that entry much further.
func (p *breaker) addUp(s *intvars.Store, last int) (row, bool) {
	log := engine.Store(s)
	chaser := log.LoggedSide(last)
	sum, ok := p.rowOf(s, last)
	for i := last - 1; ok && i >= 0 && len(sum.terms) <= maxTerms; i-- {
		side := log.LoggedSide(i)
		if side == chaser || p.rises[side] < minRises-1 || sum.factorOf(intvars.FromSide(side)) == 0 {
			continue
		}
		other, isRow := p.rowOf(s, i)
		if !isRow {
			continue
		}
		ok = sum.cancel(s, intvars.FromSide(side), &other)
		if ok && endsChase(s, &sum, intvars.FromSide(chaser).Neg(), 4*int64(p.rises[chaser])) {
			return sum, true
		}
	}
	return sum, false
}

// endsChase reports whether a row fails, or takes more than some steps, and a good share, from a variable's top.
func endsChase(s *intvars.Store, r *row, x intvars.Var, steps int64) bool {
	slack, factor, width := r.slack(s), r.factorOf(x), s.Max(x)-s.Min(x)
	return slack < 0 || factor > 0 && width-slack/factor > max(steps, width/1024)
}

func (p *breaker) keep(s *intvars.Store, r row) {
	name := fmt.Sprint(r)
	if len(r.guards) > maxKeptGuards || len(r.terms) == 0 || len(p.known) == maxKeptRows || p.known[name] {
		return
	}
	p.known[name], p.pending = true, append(p.pending, r)
	engine.Store(s).AtRoot(func() {
		for _, r := range p.pending {
			post(s, r)
		}
		p.pending = nil
	})
}

func post(s *intvars.Store, r row) {
	guard := clause.True
	switch len(r.guards) {
	case 0:
	case 1:
		guard = r.guards[0]
	default:
		guard = engine.Core(s).NewDerivedVar().Lit()
		definition := []clause.Lit{guard}
		for _, part := range r.guards {
			s.AddClause(guard.Not(), part)
			definition = append(definition, part.Not())
		}
		s.AddClause(definition...)
	}
	views := make([]intvars.Var, len(r.terms))
	for i, t := range r.terms {
		views[i] = t.view()
	}
	s.Post(propagators.SumAtMost(guard, views, r.limit))
}

// enforce narrows one variable by a row whose guards are true, or fails. The note recalls the facts themselves,
// since this is rare: each is a side, or the complement of a literal, and its bound.
func enforce(s *intvars.Store, r *row, x intvars.Var) bool {
	slack := r.slack(s)
	var facts []int64
	for _, guard := range r.guards {
		facts = append(facts, ^int64(guard), 1)
	}
	for _, t := range r.terms {
		if side, _ := t.x.Side(); t.x != x || slack < 0 {
			facts = append(facts, int64(side), s.Min(t.x))
		}
	}
	if slack < 0 {
		return s.Fail(s.Remember(facts...))
	}
	return s.SetMax(x, s.Min(x)+slack/r.factorOf(x), s.Remember(facts...))
}

func (*breaker) Explain(e *intvars.Explanation, note intvars.Note) {
	for facts := e.Recall(note); len(facts) > 0; facts = facts[2:] {
		x := intvars.FromSide(clause.Side(facts[0]))
		if facts[0] < 0 {
			x = intvars.FromLit(clause.Lit(^facts[0]))
		}
		e.AtLeast(x, facts[1])
	}
}

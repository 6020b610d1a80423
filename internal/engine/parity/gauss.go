// Package parity propagates many parity constraints as one system of equations modulo 2.
package parity

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// System enforces that an odd number of the literals of each row are true. It is domain consistent for the whole
// system, by Gauss-Jordan elimination: each row has an unassigned pivot that no other row has. Any sum of rows is
// as true as they are, so nothing is undone on backtracking (Han and Jiang, 2012). A run reads the matrix once,
// and once more for each pivot that has been assigned.
func System(rows [][]clause.Lit) intvars.Propagator {
	p, places := &system{}, map[clause.Var]int{}
	for _, lits := range rows {
		for _, l := range lits {
			if _, ok := places[l.Var()]; !ok {
				places[l.Var()], p.vars = len(p.vars), append(p.vars, l.Var())
			}
		}
	}
	words := len(p.vars)/64 + 1
	p.open, p.trueOnes = make([]uint64, words), make([]uint64, words)
	for _, lits := range rows {
		r := row{bits: make([]uint64, words), isOdd: true, pivot: none}
		for _, l := range lits {
			r.bits[places[l.Var()]/64] ^= 1 << (places[l.Var()] % 64)
			r.isOdd = r.isOdd != l.Negated()
		}
		p.rows = append(p.rows, r)
	}
	return p
}

type system struct {
	vars           []clause.Var
	rows           []row
	open, trueOnes []uint64
	record         []int64
}

type row struct {
	bits  []uint64
	isOdd bool
	pivot int // a place in vars
}

const none = -1

func (p *system) Attach(s *intvars.Store) intvars.Cost {
	for _, v := range p.vars {
		s.Watch(intvars.FromLit(v.Lit()), intvars.BecomesFixed)
	}
	return intvars.Quadratic
}

func (p *system) Propagate(s *intvars.Store) bool {
	clear(p.open)
	clear(p.trueOnes)
	for i, v := range p.vars {
		if s.IsTrue(v.Lit()) {
			p.trueOnes[i/64] |= 1 << (i % 64)
		} else if !s.IsFalse(v.Lit()) {
			p.open[i/64] |= 1 << (i % 64)
		}
	}
	for i := range p.rows {
		if r := &p.rows[i]; r.pivot == none || !has(p.open, r.pivot) {
			p.repivot(s, r)
		}
	}
	s.Spend(len(p.rows) * (4 + len(p.open)) / 8)
	for i := range p.rows {
		if !p.settle(s, &p.rows[i]) {
			return false
		}
	}
	return true
}

func has(set []uint64, i int) bool { return set[i/64]>>(i%64)&1 == 1 }

// repivot gives a row an unassigned pivot, if it has any unassigned variable.
func (p *system) repivot(s *intvars.Store, r *row) {
	for w, word := range r.bits {
		if word&p.open[w] == 0 {
			continue
		}
		r.pivot = 64*w + bits.TrailingZeros64(word&p.open[w])
		for k := range p.rows {
			if other := &p.rows[k]; other != r && has(other.bits, r.pivot) {
				for w, word := range r.bits {
					other.bits[w] ^= word
				}
				other.isOdd = other.isOdd != r.isOdd
				s.Spend(len(r.bits) / 16)
			}
		}
		s.Spend(len(p.rows) / 4)
		return
	}
}

// settle sets the pivot of a row that has no other unassigned variable, and checks one that has none.
func (p *system) settle(s *intvars.Store, r *row) bool {
	open, trues := 0, 0
	for w := 0; w < len(r.bits) && open < 2; w++ {
		open, trues = open+bits.OnesCount64(r.bits[w]&p.open[w]), trues+bits.OnesCount64(r.bits[w]&p.trueOnes[w])
	}
	lacksOne := trues%2 == 1 != r.isOdd
	if open > 1 || open == 0 && !lacksOne {
		return true
	}
	p.record = p.record[:0]
	for w, word := range r.bits {
		p.record = append(p.record, int64(word&^p.open[w]))
	}
	switch note := s.Remember(p.record...); {
	case open == 0:
		return s.Fail(note)
	case lacksOne:
		return s.SetTrue(p.vars[r.pivot].Lit(), note)
	default:
		return s.SetTrue(p.vars[r.pivot].Lit().Not(), note)
	}
}

func (p *system) Explain(e *intvars.Explanation, note intvars.Note) {
	for w, recorded := range e.Recall(note) {
		for word := uint64(recorded); word != 0; word &= word - 1 {
			if l := p.vars[64*w+bits.TrailingZeros64(word)].Lit(); e.WasTrue(l) {
				e.True(l)
			} else {
				e.True(l.Not())
			}
		}
	}
}

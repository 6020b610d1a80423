package cnf

import (
	"math/bits"
	"slices"
)

// side is the clauses that hold one literal of the variable being eliminated.
type side struct {
	pivot lit
	refs  []clauseRef
	gate  int // the first this many of refs belong to a definition of the variable
}

// take moves a clause into the gate.
func (s *side) take(i int) {
	s.refs[i], s.refs[s.gate] = s.refs[s.gate], s.refs[i]
	s.gate++
}

// findGate looks for clauses that make the pivot a function of other variables, and moves them to
// the front of both sides.
func (f *formula) findGate(a, b *side) bool {
	return f.findAnd(a, b) || f.findAnd(b, a) || f.findIfThenElse(a, b) || f.findXor(a, b)
}

// partner returns the other literal of a binary clause, or noLit.
func (f *formula) partner(ref clauseRef, l lit) lit {
	if lits := f.lits(ref); len(lits) == 2 {
		return lits[0] ^ lits[1] ^ l
	}
	return noLit
}

// findAnd looks for p ↔ x ∧ y ∧ …, as p ∨ ¬x ∨ ¬y ∨ … on one side and ¬p ∨ x, … on the other.
func (f *formula) findAnd(long, binary *side) bool {
	f.buffer = append(f.buffer[:0], long.pivot)
	for _, ref := range binary.refs {
		if x := f.partner(ref, binary.pivot); x != noLit {
			f.buffer = append(f.buffer, x.not())
		}
	}
	f.work += int64(len(binary.refs) + len(long.refs))
	if len(f.buffer) == 1 {
		return false
	}
	f.mark(f.buffer, true)
	found := slices.IndexFunc(long.refs, func(ref clauseRef) bool {
		return !slices.ContainsFunc(f.lits(ref), func(l lit) bool { return !f.marks[l] })
	})
	f.mark(f.buffer, false)
	if found < 0 {
		return false
	}
	long.take(found)
	inputs := f.lits(long.refs[0])
	f.mark(inputs, true)
	for i, ref := range binary.refs {
		if x := f.partner(ref, binary.pivot); x != noLit && f.marks[x.not()] {
			binary.take(i)
		}
	}
	f.mark(inputs, false)
	return true
}

// others returns the two literals beside l in a clause of three.
func (f *formula) others(ref clauseRef, l lit) (x, y lit, ok bool) {
	switch lits := f.lits(ref); {
	case len(lits) != 3:
		return noLit, noLit, false
	case lits[0] == l:
		return lits[1], lits[2], true
	default:
		return lits[0], lits[1] ^ lits[2] ^ l, true
	}
}

// findTernary returns the position of the clause pivot ∨ x ∨ y, or -1.
func (f *formula) findTernary(s *side, x, y lit) int {
	f.work += int64(len(s.refs))
	return slices.IndexFunc(s.refs, func(ref clauseRef) bool {
		u, v, _ := f.others(ref, s.pivot)
		return u == x && v == y || u == y && v == x
	})
}

// findIfThenElse looks for p ∨ c ∨ x and ¬p ∨ c ∨ ¬x, which define p when c is false, and for such
// a pair with ¬c.
func (f *formula) findIfThenElse(a, b *side) bool {
	f.buffer = f.buffer[:0] // c and x of each pair
	for _, ref := range a.refs {
		u, v, ok := f.others(ref, a.pivot)
		if !ok {
			continue
		}
		for _, pair := range [2][2]lit{{u, v}, {v, u}} {
			c, x := pair[0], pair[1]
			if f.findTernary(b, c, x.not()) < 0 {
				continue
			}
			for earlier := range slices.Chunk(f.buffer, 2) {
				if earlier[0] == c.not() {
					f.takeBranch(a, b, c, x)
					f.takeBranch(a, b, c.not(), earlier[1])
					return true
				}
			}
			f.buffer = append(f.buffer, c, x)
		}
	}
	return false
}

func (f *formula) takeBranch(a, b *side, c, x lit) {
	a.take(f.findTernary(a, c, x))
	b.take(f.findTernary(b, c, x.not()))
}

// A parity of three variables is an if-then-else, and one of more than five is rarely written out.
const (
	minXorSize = 4
	maxXorSize = 5
)

// findXor looks for all the clauses that differ from one clause in an even number of signs.
func (f *formula) findXor(a, b *side) bool {
	for _, base := range a.refs {
		size := int(f.clauses[base].size)
		if size < minXorSize || size > maxXorSize || min(len(a.refs), len(b.refs)) < 1<<(size-2) {
			continue
		}
		var seen uint32 // a bit for each choice of signs
		for _, s := range [2]*side{a, b} {
			f.work += int64(len(s.refs))
			for i, ref := range s.refs {
				if flips, ok := f.flips(base, ref); ok && bits.OnesCount(flips)%2 == 0 {
					seen |= 1 << flips
					s.take(i)
				}
			}
		}
		if bits.OnesCount32(seen) == 1<<(size-1) {
			return true
		}
		a.gate, b.gate = 0, 0
	}
	return false
}

// flips has a bit for each literal of base that other negates. It fails if their variables differ.
func (f *formula) flips(base, other clauseRef) (flips uint, ok bool) {
	if c, d := &f.clauses[base], &f.clauses[other]; c.size != d.size || c.signature != d.signature {
		return 0, false
	}
	for i, l := range f.lits(base) {
		if slices.Contains(f.lits(other), l.not()) {
			flips |= 1 << i
		} else if !slices.Contains(f.lits(other), l) {
			return 0, false
		}
	}
	return flips, true
}

package presolve

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file solves the equations of a model over the integers, whatever the bounds. That shows sums that cannot
// be even, and what remainders say together; bounds would creep to either a unit at a time.

// equation is Σ terms = k, by rising variable. Variables beyond those of the model are the lattice's own.
type equation struct {
	terms []term
	k     int64
}

// step is x = k - Σ terms, over variables that are eliminated later, or never.
type step struct {
	x model.Var
	equation
}

type lattice struct {
	*presolver
	equations []equation
	uses      [][]int32 // by variable: equations that have had it
	steps     []step
	deadline  int64
	numVars   int // of the model, at the start
}

// latticeWork is the work allowed for each term, and besides.
const latticeWork, latticeAllowance = 4, 1 << 16

func (p *presolver) solveEquations() {
	l := lattice{presolver: p, uses: make([][]int32, len(p.bounds)), numVars: len(p.bounds)}
	start := p.work
	for _, c := range p.constraints {
		if e, ok := l.read(c); ok {
			l.insert(e)
		}
	}
	if !l.hasWideVariable() {
		return
	}
	l.dropDefinitions()
	if !l.hasWideVariable() {
		return
	}
	l.deadline = p.work + latticeWork*(p.work-start) + latticeAllowance
	for i := 0; i < len(l.equations) && p.running() && p.work < l.deadline; i++ {
		for len(l.equations[i].terms) > 0 && l.reduce(i) {
		}
	}
	l.conclude()
}

// Bounds that creep across a narrower domain soon end.
const minWideDomain = 1 << 6

func (l *lattice) isWide(x model.Var) bool {
	return int(x) >= l.numVars || l.of(x).Hi-l.of(x).Lo >= minWideDomain
}

func (l *lattice) hasWideVariable() bool {
	return slices.ContainsFunc(l.equations, func(e equation) bool {
		return slices.ContainsFunc(e.terms, func(t term) bool { return l.isWide(t.x) })
	})
}

func (l *lattice) newParameter() model.Var {
	l.uses = append(l.uses, nil)
	return model.Var(len(l.uses) - 1)
}

// read takes an equation, and x mod d = z as x - d·q - z = 0.
func (l *lattice) read(c *model.Constraint) (equation, bool) {
	var f canonical
	switch {
	case c.Reify != model.Always:
		return equation{}, false
	case c.Kind == model.LinearEQ:
		f.setTerms(c, &l.domains, nil)
	case c.Kind == model.Mod && l.isFixed(c.Vars[2]) && l.of(c.Vars[2]).Lo != 0:
		f.setTerms(&model.Constraint{Vars: c.Vars[:2], Ints: []int64{-1, 1}}, &l.domains, nil)
		f.terms = append(f.terms, term{l.newParameter(), l.of(c.Vars[2]).Lo})
	}
	return equation{f.terms, f.k}, len(f.terms) > 0
}

func (l *lattice) insert(e equation) {
	for _, t := range e.terms {
		l.uses[t.x] = append(l.uses[t.x], int32(len(l.equations)))
	}
	l.equations = append(l.equations, e)
}

// dropDefinitions empties each equation that only gives a name to a sum: it says nothing of the others.
func (l *lattice) dropDefinitions() {
	counts := make([]int, len(l.uses))
	for x, uses := range l.uses {
		counts[x] = len(uses)
	}
	pending := make([]int32, len(l.equations))
	for i := range pending {
		pending[i] = int32(i)
	}
	for ; len(pending) > 0 && l.spend(1); pending = pending[1:] {
		e := &l.equations[pending[0]]
		if !slices.ContainsFunc(e.terms, func(t term) bool { return counts[t.x] == 1 && checked.Abs(t.a) == 1 }) {
			l.work += int64(len(e.terms))
			continue
		}
		for _, t := range e.terms {
			counts[t.x]--
			if counts[t.x] == 1 {
				pending = append(pending, l.uses[t.x]...)
			}
		}
		e.terms = nil
	}
}

// reduce makes one step of Euclid's algorithm on the factors of an equation: it writes the variable with the least
// factor in terms of a new one, so that the others get smaller. A factor of 1 ends the equation. It reports whether
// to go on.
func (l *lattice) reduce(i int) bool {
	e := &l.equations[i]
	var gcd int64
	for _, t := range e.terms {
		gcd = checked.GCD(gcd, t.a)
	}
	if e.k%gcd != 0 {
		l.failed = true
		return false
	}
	least := slices.MinFunc(e.terms, func(s, t term) int {
		return cmp.Or(cmp.Compare(checked.Abs(s.a), checked.Abs(t.a)), len(l.uses[s.x])-len(l.uses[t.x]))
	})
	s := step{x: least.x, equation: equation{k: e.k / least.a}}
	for _, t := range e.terms {
		if t.x != least.x && t.a/least.a != 0 {
			s.terms = append(s.terms, term{t.x, t.a / least.a})
		}
	}
	if checked.Abs(least.a) != gcd {
		s.terms = append(s.terms, term{l.newParameter(), -1})
	}
	l.steps = append(l.steps, s)
	for _, other := range l.uses[s.x] {
		l.substitute(other, &s)
	}
	return l.spend(len(e.terms)) && l.work < l.deadline && !l.failed
}

// substitute forgets an equation whose numbers grow too large.
func (l *lattice) substitute(i int32, s *step) {
	e := &l.equations[i]
	at, found := slices.BinarySearchFunc(e.terms, s.x, func(t term, x model.Var) int { return cmp.Compare(t.x, x) })
	if !found {
		return
	}
	factor := e.terms[at].a
	f := canonical{terms: slices.Delete(e.terms, at, at+1)}
	k := checked.Add(e.k, checked.Mul(-factor, s.k))
	largest := checked.Abs(k)
	for _, t := range s.terms {
		f.terms, l.uses[t.x] = append(f.terms, term{t.x, checked.Mul(-factor, t.a)}), append(l.uses[t.x], i)
	}
	for _, t := range f.terms {
		largest = max(largest, checked.Abs(t.a))
	}
	l.work += int64(2 * len(f.terms))
	if largest > model.Limit/2 {
		e.terms = nil
		return
	}
	f.mergeTerms()
	e.terms, e.k = f.terms, k
	l.failed = l.failed || len(e.terms) == 0 && k != 0
}

// solved is offset + Σ factors·parameters, where the parameters may be any integers.
type solved struct {
	offset  *big.Int
	factors map[model.Var]*big.Int
}

func (v solved) stride() *big.Int {
	gcd := new(big.Int)
	for _, factor := range v.factors {
		gcd.GCD(nil, nil, gcd, factor)
	}
	return gcd
}

const maxParameters = 8

// conclude goes through the steps backwards. If a variable depends on too many parameters, their sum counts as one.
func (l *lattice) conclude() {
	values := map[model.Var]solved{}
	for _, s := range slices.Backward(l.steps) {
		if !l.running() || !l.spend(8*len(s.terms)) {
			return
		}
		v := solved{big.NewInt(s.k), map[model.Var]*big.Int{}}
		for _, t := range s.terms {
			part, ok := values[t.x]
			if !ok {
				part = solved{new(big.Int), map[model.Var]*big.Int{t.x: big.NewInt(1)}}
			}
			v.offset.Sub(v.offset, times(part.offset, t.a))
			for x, factor := range part.factors {
				v.factors[x] = new(big.Int).Sub(cmp.Or(v.factors[x], new(big.Int)), times(factor, t.a))
			}
		}
		if len(v.factors) > maxParameters {
			v.factors = map[model.Var]*big.Int{s.x: v.stride()}
		}
		values[s.x] = v
	}
	for _, s := range l.steps {
		if int(s.x) < l.numVars && l.running() {
			l.confine(s.x, values[s.x].stride(), values[s.x].offset)
		}
	}
}

// confine says that x is an offset plus a multiple of a stride.
func (l *lattice) confine(x model.Var, stride, offset *big.Int) {
	r := l.of(x)
	first := offset
	if stride.Sign() > 0 {
		first = new(big.Int).Sub(offset, big.NewInt(r.Lo))
		first.Mod(first, stride).Add(first, big.NewInt(r.Lo))
	}
	switch {
	case !first.IsInt64() || !r.Contains(first.Int64()):
		l.failed = true
	case stride.Sign() == 0 || !stride.IsInt64() || stride.Int64() > r.Hi-first.Int64():
		l.narrow(x, exactly(first.Int64()))
	case stride.Int64() > 1 && l.isWide(x):
		count := l.newVar(0, (r.Hi-first.Int64())/stride.Int64(), model.Introduced)
		if c := (model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{x, count}, Ints: []int64{1, -stride.Int64()}, K: first.Int64()}); l.fits(&c) {
			l.m.Add(c)
			l.touch(x)
		}
	}
}

package strategy

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Sequence says after how many conflicts each run ends. The zero value is Luby's at DefaultScale.
type Sequence struct {
	Kind  model.RestartKind
	Scale int64
	Base  float64
	Reset bool // after each better solution
}

// Terms returns the first n cutoffs.
func (q Sequence) Terms(n int) (terms []int64) {
	for c := (cutoffs{Sequence: q}); len(terms) < n; {
		terms = append(terms, c.next())
	}
	return terms
}

// DefaultScale is the shortest run of free search.
const DefaultScale = 40

// cutoffs walks through a restart sequence.
type cutoffs struct {
	Sequence
	runs      int64
	solutions int64 // that nextIn has seen
}

// nextIn is next for branch and bound. With learning, a solution ends its run early, which must not
// use up a term of a sequence that was chosen for runs that go on.
func (c *cutoffs) nextIn(s *tree.Search) int64 {
	switch improved := s.Goal == problem.Minimize && s.Solutions > c.solutions; {
	case improved && c.Reset:
		c.runs = 0
	case improved && c.Kind != model.RestartUnset && s.Store.Mode() == intvars.Learning:
		c.runs = max(0, c.runs-1)
	}
	c.solutions = s.Solutions
	return c.next()
}

func (c *cutoffs) next() int64 {
	c.runs++
	term := 1.0
	switch c.Kind {
	case model.RestartNone:
		return tree.NoCutoff
	case model.RestartLinear:
		term = float64(c.runs)
	case model.RestartGeometric:
		term = math.Pow(c.Base, float64(c.runs-1))
	case model.RestartLuby, model.RestartUnset:
		term = float64(luby(c.runs))
	case model.RestartConstant:
	}
	return min(int64(min(float64(cmp.Or(c.Scale, DefaultScale))*term, tree.NoCutoff)), tree.NoCutoff) // as a float, it rounds up
}

// luby returns the nth term, from 1, of 1 1 2 1 1 2 4 1 1 2 …: each prefix that ends in a new
// greatest term is the prefix before it twice, and then that term.
func luby(n int64) int64 {
	for {
		half := int64(1) << (bits.Len64(uint64(n)) - 1)
		if n == 2*half-1 {
			return half
		}
		n -= half - 1
	}
}

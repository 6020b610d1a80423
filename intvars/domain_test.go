package intvars

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

func valuesLeft(s *Store, x Var) (values []int64) {
	for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
		values = append(values, v)
	}
	return values
}

// randomView returns a view of a Boolean, or of a dense or wide integer with holes, and its values.
func randomView(s *Store, random *rand.Rand) (Var, []int64) {
	x, values := FromLit(s.NewBool()), []int64{0, 1}
	if kind := random.IntN(5); kind > 0 {
		var ranges []Range
		values = nil
		for lo := int64(-9); len(ranges) < 4; lo += 4 + random.Int64N(3+int64(kind%2)*4*denseWidth) {
			ranges = append(ranges, Range{lo, lo + random.Int64N(3)})
			for v := lo; v <= ranges[len(ranges)-1].Hi; v++ {
				values = append(values, v)
			}
		}
		x = s.NewVarIn(ranges...)
	}
	scale, offset := []int64{1, -1, 3, -2}[random.IntN(4)], random.Int64N(9)-4
	for i, v := range values {
		values[i] = scale*v + offset
	}
	slices.Sort(values)
	return x.Times(scale).Plus(offset), values
}

// narrowing returns a decision that removes some of the values and not all, and those that it leaves.
func narrowing(s *Store, random *rand.Rand, x Var, values []int64) (clause.Atom, []int64) {
	i := 1 + random.IntN(len(values)-1)
	cut, pick := values[i]-random.Int64N(values[i]-values[i-1]), random.IntN(len(values))
	switch random.IntN(6) {
	case 0:
		return x.AtLeast(cut), values[i:]
	case 1:
		return x.AtMost(cut - 1), values[:i]
	case 2:
		return s.Equals(x, values[pick]).Atom(), values[pick : pick+1]
	}
	return s.Equals(x, values[pick]).Not().Atom(), slices.Concat(values[:pick], values[pick+1:])
}

// holdsAt reports whether an atom is true when the only integer of a store has the given value.
func holdsAt(s *Store, value int64, a clause.Atom) bool {
	if l, isLit := a.Lit(); isLit {
		if _, equal, ok := (inside{s}).Equality(l.Var()); ok {
			return (value == equal) != l.Negated()
		}
		a = s.core.Meaning(l)
	}
	if l, isLit := a.Lit(); isLit {
		return l == clause.True
	}
	side, bound := a.Bound()
	return sides.Signed(side, value) >= bound
}

// requireSoundReasons checks that the declared values which meet each reason meet its conclusion.
func requireSoundReasons(t *testing.T, s *Store, x Var, declared []int64) {
	t.Helper()
	scale, base, offset := x.Split()
	side, isInteger := base.Side()
	for at := seam.Position(1); isInteger && at < s.core.Now(); at++ {
		conclusion, _, _ := s.core.Step(at)
		reason, explained := inside{s}.Explain(at, conclusion)
		for _, a := range reason {
			require.True(t, s.core.Holds(a) && s.core.Since(a) < at)
		}
		for _, v := range declared {
			value := sides.Signed(side, (v-offset)/scale)
			if explained && !slices.ContainsFunc(reason, func(a clause.Atom) bool { return !holdsAt(s, value, a) }) {
				require.True(t, holdsAt(s, value, conclusion), "%v does not imply %v", reason, conclusion)
			}
		}
	}
}

func TestDomainsAgreeWithAListOfValues(t *testing.T) {
	for seed := range uint64(300) {
		s, random := NewStore(Mode(seed%2), nil), rand.New(rand.NewPCG(seed, 3))
		x, declared := randomView(s, random)
		for _, v := range declared[:random.IntN(len(declared)+1)] {
			s.Equals(x, v)
		}
		byLevel := [][]int64{declared}
		for range 25 {
			if values := byLevel[len(byLevel)-1]; len(values) > 1 && random.IntN(5) > 0 {
				decision, left := narrowing(s, random, x, values)
				s.core.Decide(decision)
				byLevel = append(byLevel, left)
			} else {
				byLevel = byLevel[:1+random.IntN(len(byLevel))]
				s.core.Backtrack(seam.Level(len(byLevel) - 1))
			}
			require.Equal(t, Stable, s.Propagate(), "seed %d", seed)
			values := byLevel[len(byLevel)-1]
			require.Equal(t, values, valuesLeft(s, x), "seed %d", seed)
			require.EqualValues(t, len(values), s.Size(x), "seed %d", seed)
			for _, v := range declared {
				left := slices.Contains(values, v)
				require.True(t, left == s.Contains(x, v) && slices.Contains(values, v+1) == s.Contains(x, v+1), "seed %d", seed)
				if equal := s.existingEquals(x, v); equal != noLiteral {
					require.True(t, s.IsFalse(equal) != left && s.IsTrue(equal) == (left && len(values) == 1), "seed %d", seed)
				}
			}
			requireSoundReasons(t, s, x, declared)
		}
	}
}

func TestBoundsInOneHoleShareALiteral(t *testing.T) {
	s := NewStore(Learning, nil)
	x := s.NewVarIn(Range{0, 100}, Range{5000, 6000})
	assert.Equal(t, s.Literal(x.AtLeast(101)), s.Literal(x.AtLeast(5000)))
	assert.Equal(t, clause.False, s.Equals(x, 200))
}

func TestAWideDomainCostsNothingByItsWidth(t *testing.T) {
	s := NewStore(Learning, nil)
	x, before := s.NewVar(-Limit, Limit), s.core.NumVars()
	s.core.Decide(s.Equals(x, 7).Atom())
	require.Equal(t, Stable, s.Propagate())
	assert.Equal(t, []int64{7}, valuesLeft(s, x))
	assert.Equal(t, before+1, s.core.NumVars())
}

func TestTwoValuesAtOnceConflict(t *testing.T) {
	s := NewStore(Learning, nil)
	x, b := s.NewVar(0, 9), s.NewBool()
	s.AddClause(b.Not(), s.Equals(x, 3))
	s.AddClause(b.Not(), s.Equals(x, 5))
	s.core.Decide(b.Atom())
	require.Equal(t, Conflict, s.Propagate())
	require.True(t, s.core.Learn())
	assert.True(t, s.IsFalse(b))
}

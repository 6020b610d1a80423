package presolve

import (
	"fmt"
	"math/big"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// OverflowError says that a variable or a constraint needs numbers too large for the engine.
type OverflowError struct {
	// Constraint is the one at fault. If it is model.NoConstraint, the bounds of Var are.
	Constraint model.ConstraintID
	Kind       model.Kind
	Line       int32
	Label      string // of the constraint, or the name of Var; may be empty
	Var        model.Var
}

func (e *OverflowError) Error() string {
	const limit = "beyond ±(2^62 - 2)"
	if e.Constraint == model.NoConstraint {
		name := e.Label
		if name == "" {
			name = fmt.Sprintf("variable %d", e.Var)
		}
		return fmt.Sprintf("integer overflow: %s can take values %s", name, limit)
	}
	what := e.Kind.String()
	if e.Label != "" {
		what += fmt.Sprintf(" %q", e.Label)
	}
	if e.Line > 0 {
		what += fmt.Sprintf(", line %d", e.Line)
	}
	return fmt.Sprintf("integer overflow: the arithmetic of constraint %d (%s) can go %s; use smaller bounds or coefficients",
		e.Constraint, what, limit)
}

// fits reports whether the engine can compute with c, given that each variable fits by itself.
func (d *domains) fits(c *model.Constraint) bool { return d.reach(c) <= model.Limit }

// reach returns the greatest magnitude that propagating c can meet, apart from single bounds.
func (d *domains) reach(c *model.Constraint) int64 {
	vars, n := c.Vars, int64(len(c.Vars))
	switch c.Kind {
	case model.LinearLE, model.LinearEQ, model.LinearNE:
		return d.sumReach(c)
	case model.Times:
		return checked.Mul(d.of(vars[1]).Magnitude(), d.of(vars[2]).Magnitude())
	case model.Div, model.Mod:
		return checked.Add(d.of(vars[1]).Magnitude(), d.of(vars[2]).Magnitude())
	case model.ArgMax, model.ArgMin:
		return d.shifted(vars[:1], c.K, n)
	case model.Element, model.ConstElement:
		return max(d.shifted(vars[1:2], c.K, n+int64(len(c.Ints))), greatest(c.Ints))
	case model.Element2D:
		return max(d.shifted(vars[1:2], c.Ints[0], n), d.shifted(vars[2:3], c.Ints[1], n))
	case model.Inverse:
		return d.shifted(vars, greatest(c.Ints), n)
	case model.Circuit, model.Subcircuit:
		return d.shifted(vars, c.K, n)
	case model.Regular:
		return d.shifted(vars, c.Ints[2], c.Ints[1])
	case model.Cumulative:
		return d.energy(c.Tasks())
	case model.Disjunctive, model.DisjunctiveStrict:
		t := c.Tasks()
		return d.horizon(t.Starts, t.Durations)
	case model.Sequence:
		v := c.Sequence()
		return checked.Add(d.horizon(v.Starts, v.Durations), checked.Mul(greatest(v.Setups), int64(len(v.Starts))))
	case model.Diffn, model.DiffnNonstrict:
		b := c.Boxes()
		return max(d.horizon(b.X, b.Widths), d.horizon(b.Y, b.Heights))
	case model.BinPacking:
		v := c.Packing()
		return max(d.shifted(v.Bins, v.First, n), checked.Add(totalWeight(v.Weights), d.total(v.Loads)))
	case model.GlobalCardinality:
		return max(greatest(c.Ints), checked.Add(d.total(vars[:len(c.Ints)]), n))
	case model.AllDifferentExcept:
		return checked.Abs(c.K)
	case model.Table, model.ValuePrecede:
		return greatest(c.Ints)
	case model.And, model.Clause, model.Xor, model.In, model.Abs, model.Pow, model.Maximum, model.Minimum,
		model.AllDifferent, model.MDD, model.Count, model.NValue, model.LexLess, model.LexLessEq:
		return 0
	default: // enough for any kind that only adds up its arguments
		return checked.Add(d.total(vars), totalWeight(c.Ints))
	}
}

// sumReach is the reach of any part of a sum less its right side. Terms of opposite signs cancel, so
// each sign is totalled apart.
func (d *domains) sumReach(c *model.Constraint) int64 {
	var positive, negative int64
	add := func(weight int64, r model.Range) {
		size := checked.Mul(checked.Abs(weight), max(1, r.Magnitude()))
		if weight < 0 {
			r = opposite(r)
		}
		if r.Hi > 0 || r.Lo == 0 {
			positive = checked.Add(positive, size)
		}
		if r.Lo < 0 {
			negative = checked.Add(negative, size)
		}
	}
	add(c.K, exactly(-1))
	for i, x := range c.Vars {
		add(c.Ints[i], d.of(x))
	}
	return max(positive, negative)
}

// shifted is the reach of indices into n items that count from first.
func (d *domains) shifted(vars []model.Var, first, n int64) int64 {
	return checked.Add(max(d.widest(vars), n), checked.Abs(first))
}

// horizon is the reach of laying tasks end to end from any start.
func (d *domains) horizon(starts, durations []model.Var) int64 {
	return checked.Add(d.widest(starts), d.total(durations))
}

// energy is the reach of the work of all tasks, added to the capacity over the whole horizon.
func (d *domains) energy(t model.Tasks) int64 {
	capacity, starts, durations, demands := t.Capacity, t.Starts, t.Durations, t.Demands
	height := max(1, d.of(capacity).Magnitude())
	work := checked.Mul(height, checked.Add(d.widest(starts), d.widest(durations)))
	for i, demand := range demands {
		work = checked.Add(work, checked.Mul(d.of(durations[i]).Magnitude(), max(1, d.of(demand).Magnitude())))
	}
	return max(work, checked.Add(height, d.total(demands)))
}

func (d *domains) widest(vars []model.Var) (size int64) {
	for _, v := range vars {
		size = max(size, d.of(v).Magnitude())
	}
	return size
}

func (d *domains) total(vars []model.Var) (size int64) {
	for _, v := range vars {
		size = checked.Add(size, d.of(v).Magnitude())
	}
	return size
}

func greatest(ints []int64) (size int64) {
	for _, n := range ints {
		size = max(size, checked.Abs(n))
	}
	return size
}

func totalWeight(ints []int64) (size int64) {
	for _, n := range ints {
		size = checked.Add(size, checked.Abs(n))
	}
	return size
}

// bigSum is a linear constraint in exact arithmetic, over distinct variables that are not fixed.
type bigSum struct {
	vars    []model.Var
	weights []*big.Int
	k       *big.Int
}

func times(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }

func (d *domains) newBigSum(c *model.Constraint) bigSum {
	s, position := bigSum{k: big.NewInt(c.K)}, map[model.Var]int{}
	for i, x := range c.Vars {
		a := big.NewInt(c.Ints[i])
		if d.isFixed(x) && isFinite(d.of(x).Lo) {
			s.k.Sub(s.k, times(a, d.of(x).Lo))
		} else if at, seen := position[x]; seen {
			s.weights[at].Add(s.weights[at], a)
		} else {
			position[x], s.vars, s.weights = len(s.vars), append(s.vars, x), append(s.weights, a)
		}
	}
	return s
}

// ends returns the values of the i-th variable at which its term is least and greatest.
func (d *domains) ends(s bigSum, i int) (bottom, top int64) {
	r := d.of(s.vars[i])
	if s.weights[i].Sign() < 0 {
		return r.Hi, r.Lo
	}
	return r.Lo, r.Hi
}

// shrink returns a constraint with smaller numbers that means the same as the sum c within the
// bounds, if it can be written in 64 bits.
func (d *domains) shrink(c model.Constraint) (model.Constraint, bool) {
	s := d.newBigSum(&c)
	if isFinite(d.widest(s.vars)) {
		s = d.clip(s, c.Kind)
	}
	gcd, rest := new(big.Int), new(big.Int)
	for _, a := range s.weights {
		gcd.GCD(nil, nil, gcd, a)
	}
	if gcd.Sign() == 0 {
		s = bigSum{k: big.NewInt(int64(s.k.Sign()))}
	} else {
		s.k.DivMod(s.k, gcd, rest)
	}
	if rest.Sign() != 0 && c.Kind != model.LinearLE {
		s = bigSum{k: big.NewInt(1)}
	}
	c.Vars, c.Ints, c.K = nil, nil, s.k.Int64()
	for i, a := range s.weights {
		if !a.Quo(a, gcd).IsInt64() {
			return c, false
		}
		if a.Sign() != 0 {
			c.Vars, c.Ints = append(c.Vars, s.vars[i]), append(c.Ints, a.Int64())
		}
	}
	return c, s.k.IsInt64()
}

// clip empties a sum whose bounds decide it, and otherwise tightens coefficients as Run does.
func (d *domains) clip(s bigSum, kind model.Kind) bigSum {
	slack, excess := new(big.Int).Set(s.k), new(big.Int).Neg(s.k)
	for i, a := range s.weights {
		bottom, top := d.ends(s, i)
		slack.Sub(slack, times(a, bottom))
		excess.Add(excess, times(a, top))
	}
	switch {
	case slack.Sign() < 0:
		return bigSum{k: big.NewInt(-1)}
	case excess.Sign() < 0 || excess.Sign() == 0 && kind == model.LinearLE:
		return bigSum{k: big.NewInt(1)}
	}
	for i, a := range s.weights {
		if kind == model.LinearLE && a.CmpAbs(excess) > 0 {
			_, top := d.ends(s, i)
			s.weights[i] = times(excess, int64(a.Sign()))
			s.k.Sub(s.k, times(a.Sub(a, s.weights[i]), top))
		}
	}
	return s
}

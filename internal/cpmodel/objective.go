package cpmodel

import (
	"cmp"
	"math"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

func (t *translator) objective(p *Problem) {
	t.label = "the objective"
	switch whole, float := t.file.GetObjective(), t.file.GetFloatingPointObjective(); {
	case whole != nil && float != nil:
		t.require(false, "there is both an integer and a floating one")
	case whole != nil:
		t.integerObjective(p, whole)
	case float != nil:
		t.floatObjective(p, float)
	}
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// integerObjective minimises a sum, and shows it as factor·(sum + offset).
func (t *translator) integerObjective(p *Problem, o *schema.Objective) {
	t.requireKnown(o)
	references, weights := o.Vars, o.Coeffs
	sum, factor, offset := t.sum(references, weights, 0), cmp.Or(o.ScalingFactor, 1), o.Offset
	t.require(isFinite(factor) && isFinite(1/factor) && isFinite(offset), "its offset or scaling factor is not finite")
	if len(o.Domain) > 0 {
		t.within(sum, t.domain(o.Domain))
	}
	p.objective = func(values []int64) float64 {
		var total int64
		for i, v := range references {
			total += weights[i] * values[v]
		}
		return factor * (float64(total) + offset)
	}
	rest := offset
	if whole := math.Trunc(offset); math.Abs(whole) < 1<<53 && t.BoundsOf(sum).Magnitude() < 1<<61 { // so that a relative gap counts it
		sum, rest = lcg.Plus(sum, int64(whole)), offset-whole
	}
	if factor > 0 {
		t.Minimize(sum)
	} else {
		t.Maximize(lcg.Times(-1, sum))
	}
	t.ScaleObjective(model.Scale{Divisor: 1 / math.Abs(factor), Offset: factor * rest})
}

func (t *translator) floatObjective(p *Problem, o *schema.FloatObjective) {
	t.requireKnown(o)
	xs := each(o.Vars, t.plain)
	if !t.require(len(xs) == len(o.Coeffs) && isFinite(o.Offset), "it lacks a coefficient or a variable, or its offset is not finite") {
		return
	}
	sum := lcg.DotReal(o.Coeffs, xs)
	p.objective = func(values []int64) float64 {
		total := o.Offset
		for i, v := range o.Vars {
			total += o.Coeffs[i] * float64(values[v])
		}
		return total
	}
	if o.Maximize {
		t.Maximize(sum.Int)
	} else {
		t.Minimize(sum.Int)
	}
	t.ScaleObjective(model.Scale{Divisor: sum.Divisor, Offset: o.Offset, Error: sum.Error})
}

// advice reads the strategies, the hints and the assumptions.
func (t *translator) advice(p *Problem) {
	for i, s := range t.file.GetSearchStrategy() {
		t.label = describe("search strategy", i, "")
		t.strategy(s)
	}
	t.label = "the hint"
	hints, isHinted := t.file.GetSolutionHint(), map[int32]bool{}
	t.require(len(hints.GetVars()) == len(hints.GetValues()), "it has %d variables and %d values", len(hints.GetVars()), len(hints.GetValues()))
	for i := 0; i < len(hints.GetVars()) && t.fault == nil; i++ {
		v, value := hints.Vars[i], hints.Values[i]
		if x := t.plain(v); t.require(!isHinted[v], "it has variable %d twice", v) && t.fault == nil {
			t.Suggest(x, value)
		}
		isHinted[v] = true
	}
	t.label, p.references = "the assumptions", map[lcg.Bool]int32{}
	p.Assumptions = each(t.file.GetAssumptions(), t.literal)
	for i, b := range p.Assumptions {
		p.references[b] = t.file.Assumptions[i]
	}
}

func (t *translator) strategy(s *schema.Strategy) {
	varOrder, knowsVars := map[schema.Strategy_VariableOrder]search.VarOrder{
		schema.Strategy_CHOOSE_FIRST: search.InputOrder, schema.Strategy_CHOOSE_LOWEST_MIN: search.Smallest,
		schema.Strategy_CHOOSE_HIGHEST_MAX: search.Largest, schema.Strategy_CHOOSE_MIN_DOMAIN_SIZE: search.FirstFail,
		schema.Strategy_CHOOSE_MAX_DOMAIN_SIZE: search.AntiFirstFail,
	}[s.GetVariableSelectionStrategy()]
	valueOrder, knowsValues := map[schema.Strategy_ValueOrder]search.ValueOrder{
		schema.Strategy_SELECT_MIN_VALUE: search.MinValue, schema.Strategy_SELECT_MAX_VALUE: search.MaxValue,
		schema.Strategy_SELECT_LOWER_HALF: search.LowerHalf, schema.Strategy_SELECT_UPPER_HALF: search.UpperHalf,
		schema.Strategy_SELECT_MEDIAN_VALUE: search.MedianValue, schema.Strategy_SELECT_RANDOM_HALF: search.RandomHalf,
	}[s.GetDomainReductionStrategy()]
	t.require(len(s.GetVariables()) == 0 || len(s.GetExprs()) == 0, "it has both variables and expressions")
	xs := append(each(s.GetVariables(), t.integer), each(s.GetExprs(), t.affine)...)
	if t.require(knowsVars && knowsValues, "its order of variables or of values is not known") && t.fault == nil {
		t.Branch(xs, varOrder, valueOrder)
	}
}

package cpmodel

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/lcg"
)

func (t *translator) constraint(index int32, c *schema.Constraint) {
	t.label = describe("constraint", int(index), c.GetName())
	t.requireKnown(c)
	whole := c.ProtoReflect()
	if field := whole.WhichOneof(whole.Descriptor().Oneofs().Get(0)); field != nil {
		t.label += " (" + string(field.Name()) + ")"
		t.requireKnown(whole.Get(field).Message().Interface())
	}
	t.enforcement = each(c.GetEnforcementLiteral(), t.literal)
	if t.fault == nil {
		t.body(index, c)
	}
	t.checkModel()
}

func (t *translator) body(index int32, c *schema.Constraint) {
	literals := func(l *schema.Literals) []lcg.Bool { return each(l.GetLiterals(), t.literal) }
	switch kind := c.GetKind().(type) {
	case nil: // which CP-SAT's presolve leaves for a constraint that it has removed
	case *schema.Constraint_BoolOr:
		t.add(lcg.Or(literals(kind.BoolOr)...))
	case *schema.Constraint_BoolAnd:
		t.add(lcg.And(literals(kind.BoolAnd)...))
	case *schema.Constraint_BoolXor:
		t.add(lcg.Xor(literals(kind.BoolXor)...))
	case *schema.Constraint_AtMostOne:
		t.add(lcg.AtMostOne(literals(kind.AtMostOne)...))
	case *schema.Constraint_ExactlyOne:
		t.add(lcg.ExactlyOne(literals(kind.ExactlyOne)...))
	case *schema.Constraint_Linear:
		t.within(t.sum(kind.Linear.GetVars(), kind.Linear.GetCoeffs(), 0), t.domain(kind.Linear.GetDomain()))
	case *schema.Constraint_IntDiv:
		t.division(model.Div, kind.IntDiv)
	case *schema.Constraint_IntMod:
		t.division(model.Mod, kind.IntMod)
	case *schema.Constraint_IntProd:
		t.product(t.expression(kind.IntProd.GetTarget()), each(kind.IntProd.GetExprs(), t.expression))
	case *schema.Constraint_LinMax:
		t.extreme(append([]*schema.Expression{kind.LinMax.GetTarget()}, kind.LinMax.GetExprs()...))
	case *schema.Constraint_AllDiff:
		t.add(lcg.AllDifferent(each(kind.AllDiff.GetExprs(), t.expression)...))
	case *schema.Constraint_Element:
		t.element(kind.Element)
	case *schema.Constraint_Table:
		t.table(kind.Table)
	case *schema.Constraint_Automaton:
		t.automaton(kind.Automaton)
	case *schema.Constraint_Inverse:
		t.add(lcg.Inverse(each(kind.Inverse.GetFDirect(), t.plain), each(kind.Inverse.GetFInverse(), t.plain)))
	case *schema.Constraint_Circuit:
		t.circuit(kind.Circuit)
	case *schema.Constraint_Routes:
		t.routes(kind.Routes)
	case *schema.Constraint_Interval:
		t.interval(index, kind.Interval)
	case *schema.Constraint_NoOverlap:
		t.add(lcg.NoOverlapStrict(tasksOf(each(kind.NoOverlap.GetIntervals(), t.intervalAt))...))
	case *schema.Constraint_NoOverlap_2D:
		t.boxes(each(kind.NoOverlap_2D.GetXIntervals(), t.intervalAt), each(kind.NoOverlap_2D.GetYIntervals(), t.intervalAt))
	case *schema.Constraint_Cumulative:
		t.cumulative(kind.Cumulative)
	case *schema.Constraint_Reservoir:
		t.reservoir(kind.Reservoir)
	default:
		t.require(false, "its kind is not supported")
	}
}

// extreme takes the target and the terms of a maximum. The format has no minimum, and negates them all for one.
func (t *translator) extreme(parts []*schema.Expression) {
	args := each(parts, t.expression)
	if slices.ContainsFunc(parts, func(e *schema.Expression) bool { return len(e.GetCoeffs()) > 0 && e.Coeffs[0] > 0 }) {
		t.add(t.Direct(model.Maximum, args, nil))
	} else {
		t.add(t.Direct(model.Minimum, each(args, func(x lcg.Int) lcg.Int { return lcg.Times(-1, x) }), nil))
	}
}

// division truncates, and a remainder has the sign of the dividend, as in FlatZinc.
func (t *translator) division(kind model.Kind, f *schema.Function) {
	if !t.require(len(f.GetExprs()) == 2, "it needs two expressions") {
		return
	}
	args := each([]*schema.Expression{f.GetTarget(), f.Exprs[0], f.Exprs[1]}, t.expression)
	switch divisor := t.BoundsOf(args[2]); {
	case kind == model.Mod:
		t.require(divisor.Lo > 0, "the modulus can be 0 or less")
	case divisor.Lo == divisor.Hi:
		t.require(divisor.Lo != 0, "the divisor is 0")
	case t.fault == nil:
		t.require(!t.firstTermCancelsOffset(f.Exprs[1]), "the divisor can be 0, judged by its first term and its offset")
	}
	t.add(t.Direct(kind, args, nil))
}

// firstTermCancelsOffset is all that CP-SAT asks of a divisor that varies. If it has further terms, the constraint keeps it from 0.
func (t *translator) firstTermCancelsOffset(e *schema.Expression) bool {
	if len(e.GetVars()) == 0 || e.Coeffs[0] == 0 {
		return false
	}
	return e.Offset%e.Coeffs[0] == 0 && t.domains[e.Vars[0]].Contains(-e.Offset/e.Coeffs[0])
}

func (t *translator) product(target lcg.Int, factors []lcg.Int) {
	for len(factors) > 2 {
		factors = append(factors[2:], t.Product(factors[0], factors[1]))
	}
	if len(factors) == 2 {
		t.add(t.Direct(model.Times, []lcg.Int{target, factors[0], factors[1]}, nil))
	} else {
		t.add(lcg.Eq(target, append(factors, lcg.Const(1))[0]))
	}
}

func (t *translator) element(e *schema.Element) {
	isNewer := e.GetLinearIndex() != nil || e.GetLinearTarget() != nil || len(e.GetExprs()) > 0
	t.require(!isNewer || len(e.GetVars()) == 0 && e.GetIndex() == 0 && e.GetTarget() == 0, "it mixes the older fields with the newer")
	cells, ends := t.eitherForm(e.GetVars(), e.GetExprs()), []lcg.Int{t.expression(e.GetLinearTarget()), t.expression(e.GetLinearIndex())}
	if !isNewer {
		ends = []lcg.Int{t.plain(e.GetTarget()), t.plain(e.GetIndex())}
	}
	t.require(len(cells) > 0, "it has no cells")
	var constants []int64
	for _, cell := range cells {
		if r := t.BoundsOf(cell); r.Lo == r.Hi {
			constants = append(constants, r.Lo)
		}
	}
	if len(constants) == len(cells) {
		t.add(t.Direct(model.ConstElement, ends, constants))
	} else {
		t.add(t.Direct(model.Element, append(ends, cells...), nil))
	}
}

func (t *translator) table(table *schema.Table) {
	xs, cells := t.eitherForm(table.GetVars(), table.GetExprs()), table.GetValues()
	if len(xs) == 0 {
		t.require(len(cells) == 0, "it has values, but no variables")
		return
	}
	if !t.require(len(cells)%len(xs) == 0, "its last row is not whole") {
		return
	}
	rows := slices.DeleteFunc(slices.Collect(slices.Chunk(cells, len(xs))), func(row []int64) bool {
		return slices.Min(row) < -model.Limit || slices.Max(row) > model.Limit
	})
	if table.GetNegated() {
		t.add(lcg.NotTable(xs, rows))
	} else {
		t.add(lcg.Table(xs, rows))
	}
}

// maxEdges bounds an automaton, once it is unrolled.
const maxEdges = 1 << 26

// automaton is unrolled to a diagram, since its states and labels may be any numbers.
func (t *translator) automaton(a *schema.Automaton) {
	xs, tails, heads, labels := t.eitherForm(a.GetVars(), a.GetExprs()), a.GetTransitionTail(), a.GetTransitionHead(), a.GetTransitionLabel()
	if !t.require(len(heads) == len(tails) && len(labels) == len(tails), "its transitions lack a tail, a head or a label") ||
		!t.require(len(tails) <= maxEdges/max(1, len(xs)), "it is too large to unroll") {
		return
	}
	numbers, isFinal, hasStep := map[int64]int{a.GetStartingState(): 0}, map[int64]bool{}, map[[2]int64]bool{}
	for _, state := range a.GetFinalStates() {
		isFinal[state] = true
	}
	for i, tail := range tails {
		step := [2]int64{tail, labels[i]}
		t.require(!hasStep[step], "state %d has two transitions with the label %d", tail, labels[i])
		hasStep[step] = true
		for _, state := range [2]int64{tail, heads[i]} {
			if _, ok := numbers[state]; !ok {
				numbers[state] = len(numbers)
			}
		}
	}
	if len(xs) == 0 {
		if !isFinal[a.GetStartingState()] {
			t.add(lcg.Or())
		}
		return
	}
	var edges []lcg.Edge
	terminal := len(xs) * len(numbers)
	for layer := range xs {
		for i, tail := range tails {
			to := (layer+1)*len(numbers) + numbers[heads[i]]
			if layer < len(xs)-1 || isFinal[heads[i]] {
				edges = append(edges, lcg.Edge{Layer: layer, From: layer*len(numbers) + numbers[tail], To: min(to, terminal), Lo: labels[i], Hi: labels[i]})
			}
		}
	}
	t.add(lcg.MDD(xs, 0, terminal, edges))
}

func (t *translator) arcs(tails, heads, literals []int32) (arcs []lcg.Arc) {
	if !t.require(len(heads) == len(tails) && len(literals) == len(tails), "its arcs lack a tail, a head or a literal") {
		return nil
	}
	hasLoop := map[int32]bool{}
	for i, tail := range tails {
		if tail == heads[i] {
			t.require(!hasLoop[tail], "node %d has two loops", tail)
			hasLoop[tail] = true
		}
		arcs = append(arcs, lcg.Arc{From: int(tail), To: int(heads[i]), Taken: t.literal(literals[i])})
	}
	return arcs
}

// circuit ignores the numbers that no arc has.
func (t *translator) circuit(c *schema.Circuit) {
	arcs := t.arcs(c.GetTails(), c.GetHeads(), c.GetLiterals())
	nodes := slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.GetTails(), c.GetHeads()))))
	for i, a := range arcs {
		arcs[i].From, _ = slices.BinarySearch(nodes, int32(a.From))
		arcs[i].To, _ = slices.BinarySearch(nodes, int32(a.To))
	}
	t.add(lcg.Tour(arcs))
}

// routes ignores the demands and the dimensions, which only advise CP-SAT's cuts.
func (t *translator) routes(r *schema.Routes) {
	t.add(lcg.Routes(t.arcs(r.GetTails(), r.GetHeads(), r.GetLiterals())))
}

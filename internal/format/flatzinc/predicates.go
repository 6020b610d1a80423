package flatzinc

import "github.com/lcgsolve/lcgsolve/internal/model"

// predicate says how a FlatZinc call becomes a constraint.
type predicate struct {
	kind model.Kind
	// parameters has a letter for each argument but the guard: k for a constant, x for an integer,
	// b for a Boolean and s for a set. A capital stands for an array.
	parameters string
	// build lays out the checked arguments as the kind wants them. It may choose a cheaper kind.
	build func(b *builder, args []value)
	// isFunction is set if the name with no suffix may take the truth value as a last argument.
	isFunction bool
	// isPutOff says that build keeps the call for later, and makes no constraint.
	isPutOff bool
}

func relation(kind model.Kind, parameters string, build func(*builder, []value)) predicate {
	return predicate{kind, parameters, build, false, false}
}

func connective(kind model.Kind, parameters string, build func(*builder, []value)) predicate {
	return predicate{kind, parameters, build, true, false}
}

// findPredicate takes a name without _reif or _imp, and returns the zero predicate if it is unknown.
func findPredicate(name []byte) predicate {
	switch string(name) {
	case "int_eq", "bool2int":
		return relation(model.LinearEQ, "xx", (*builder).difference)
	case "int_ne":
		return relation(model.LinearNE, "xx", (*builder).difference)
	case "int_le":
		return relation(model.LinearLE, "xx", (*builder).difference)
	case "int_lt":
		return relation(model.LinearLE, "xx", (*builder).less)
	case "int_ge":
		return relation(model.LinearLE, "xx", func(b *builder, a []value) { b.difference(swapped(a)) })
	case "int_gt":
		return relation(model.LinearLE, "xx", func(b *builder, a []value) { b.less(swapped(a)) })
	case "int_lin_eq", "bool_lin_eq":
		return relation(model.LinearEQ, "KXx", (*builder).linear)
	case "int_lin_ne", "bool_lin_ne":
		return relation(model.LinearNE, "KXx", (*builder).linear)
	case "int_lin_le", "bool_lin_le":
		return relation(model.LinearLE, "KXx", (*builder).linear)
	case "int_plus":
		return relation(model.LinearEQ, "xxx", (*builder).plus)
	case "set_in":
		return relation(model.In, "xs", (*builder).inSet)

	case "int_abs":
		return relation(model.Abs, "xx", (*builder).resultLast)
	case "int_times":
		return relation(model.Times, "xxx", (*builder).resultLast)
	case "int_div":
		return relation(model.Div, "xxx", (*builder).resultLast)
	case "int_mod":
		return relation(model.Mod, "xxx", (*builder).resultLast)
	case "int_pow", "int_pow_fixed":
		return relation(model.Pow, "xxx", (*builder).resultLast)
	case "int_max":
		return relation(model.Maximum, "xxx", (*builder).resultLast)
	case "int_min":
		return relation(model.Minimum, "xxx", (*builder).resultLast)
	case "array_int_maximum":
		return relation(model.Maximum, "xX", (*builder).inOrder)
	case "array_int_minimum":
		return relation(model.Minimum, "xX", (*builder).inOrder)
	case "array_int_element", "array_bool_element", "array_var_int_element", "array_var_bool_element":
		return relation(model.Element, "xXx", func(b *builder, a []value) { b.lookUp(a[0], 1, a[1], a[2]) })

	case "bool_eq":
		return relation(model.Xor, "bb", (*builder).sameTruth)
	case "bool_not", "bool_ne":
		return relation(model.Xor, "bb", (*builder).oppositeTruth)
	case "bool_xor":
		return connective(model.Xor, "bb", (*builder).oppositeTruth)
	case "bool_le":
		return relation(model.Clause, "bb", (*builder).firstNegated)
	case "bool_lt":
		return relation(model.And, "bb", (*builder).firstNegated)
	case "bool_and":
		return connective(model.And, "bb", (*builder).inOrder)
	case "bool_or":
		return connective(model.Clause, "bb", (*builder).inOrder)
	case "bool_clause":
		return relation(model.Clause, "BB", (*builder).clause)
	case "array_bool_and":
		return connective(model.And, "B", (*builder).inOrder)
	case "array_bool_or":
		return connective(model.Clause, "B", (*builder).inOrder)
	case "array_bool_xor":
		return connective(model.Xor, "B", (*builder).inOrder)
	default:
		return findGlobal(name)
	}
}

func swapped(args []value) []value {
	args[0], args[1] = args[1], args[0]
	return args
}

func (b *builder) inOrder(args []value) { b.vars(args...) }

func (b *builder) resultLast(args []value) {
	last := len(args) - 1
	b.vars(args[last])
	b.vars(args[:last]...)
}

func (b *builder) firstNegated(args []value) {
	b.vars(args...)
	b.call.Vars[0] = b.call.Vars[0].Not()
}

func (b *builder) clause(args []value) {
	b.vars(args...)
	negatives := b.call.Vars[args[0].size:]
	for i, v := range negatives {
		negatives[i] = v.Not()
	}
}

// sameTruth and oppositeTruth make an equation where there is no guard, since presolve turns that
// into an alias.
func (b *builder) sameTruth(args []value) {
	if b.call.Reify != model.Always {
		b.firstNegated(args)
		return
	}
	b.call.Kind = model.LinearEQ
	b.difference(args)
}

func (b *builder) oppositeTruth(args []value) {
	if b.call.Reify != model.Always {
		b.inOrder(args)
		return
	}
	b.call.Kind, b.call.K = model.LinearEQ, 1
	b.term(1, args[0])
	b.term(1, args[1])
}

func (b *builder) difference(args []value) {
	b.term(1, args[0])
	b.term(-1, args[1])
}

func (b *builder) less(args []value) {
	b.call.K = -1
	b.difference(args)
}

func (b *builder) plus(args []value) {
	b.term(1, args[0])
	b.difference(args[1:])
}

func (b *builder) linear(args []value) {
	if !b.sameLength(args[0], args[1]) {
		return
	}
	if args[2].isConst() {
		b.call.K = args[2].n
	}
	weights := b.array(args[0])
	for i, x := range b.array(args[1]) {
		b.term(weights[i].n, x)
	}
	if !args[2].isConst() {
		b.term(-1, args[2])
	}
}

// term adds weight·x to the left of a sum, or takes it from the right if it is a constant that fits.
func (b *builder) term(weight int64, x value) {
	c := &b.call
	if x.isConst() {
		product := weight * x.n
		exact := weight == 0 || product != model.NoMin && product/weight == x.n
		if rest := c.K - product; exact && (rest < c.K) == (product > 0) {
			c.K = rest
			return
		}
	}
	c.Vars, c.Ints = append(c.Vars, b.variable(x)), append(c.Ints, weight)
}

func (b *builder) inSet(args []value) {
	b.vars(args[0])
	for _, r := range b.domain(args[1]) {
		b.call.Ints = append(b.call.Ints, r.Lo, r.Hi)
	}
}

func (b *builder) lookUp(index value, first int64, array, result value) {
	b.call.K = first
	b.vars(result, index)
	if b.fits(array, constParameter&^lowerCase) {
		b.call.Kind = model.ConstElement
		b.ints(array)
	} else {
		b.vars(array)
	}
}

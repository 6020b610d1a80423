package flatzinc

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// findGlobal knows the predicates that the solver's MiniZinc library declares in lcg.mzn, and
// lcg_in, which Write needs for a set too large to list.
func findGlobal(name []byte) predicate {
	switch string(name) {
	case "lcg_in":
		return relation(model.In, "xK", (*builder).inRanges)
	case "lcg_arg_max":
		return relation(model.ArgMax, "xXk", (*builder).offsetLast)
	case "lcg_arg_min":
		return relation(model.ArgMin, "xXk", (*builder).offsetLast)
	case "lcg_element", "lcg_bool_element":
		return relation(model.Element, "xkXx", (*builder).shiftedElement)
	case "lcg_element_2d", "lcg_bool_element_2d":
		return relation(model.Element2D, "xxkkkXx", (*builder).element2D)
	case "lcg_all_different_except":
		return relation(model.AllDifferentExcept, "Xk", (*builder).constantLast)
	case "lcg_inverse":
		return relation(model.Inverse, "XXkk", (*builder).inverse)
	case "lcg_circuit":
		return relation(model.Circuit, "Xk", (*builder).offsetLast)
	case "lcg_subcircuit":
		return relation(model.Subcircuit, "Xk", (*builder).offsetLast)
	case "lcg_cumulative":
		return relation(model.Cumulative, "XXXBx", (*builder).cumulative)
	case "lcg_disjunctive":
		return relation(model.Disjunctive, "XXB", (*builder).columns)
	case "lcg_disjunctive_strict":
		return relation(model.DisjunctiveStrict, "XXB", (*builder).columns)
	case "lcg_diffn":
		return relation(model.Diffn, "XXXX", (*builder).columns)
	case "lcg_diffn_nonstrict":
		return relation(model.DiffnNonstrict, "XXXX", (*builder).columns)
	case "lcg_regular":
		return relation(model.Regular, "XkkkkKK", (*builder).regular)
	case "lcg_bin_packing":
		return relation(model.BinPacking, "XKXk", (*builder).binPacking)
	case "lcg_count":
		return relation(model.Count, "Xxx", func(b *builder, a []value) { b.vars(a[2], a[1], a[0]) })
	case "lcg_global_cardinality":
		return relation(model.GlobalCardinality, "XKX", (*builder).cardinality)
	case "lcg_lex_less":
		return relation(model.LexLess, "XX", (*builder).words)
	case "lcg_lex_lesseq":
		return relation(model.LexLessEq, "XX", (*builder).words)
	default:
		return findBySignature(name)
	}
}

func findBySignature(name []byte) predicate {
	for kind := range model.NumKinds {
		if kind.Signature() != "" && string(name) == "lcg_"+kind.String() {
			return relation(kind, kind.Signature(), (*builder).bySignature)
		}
	}
	return predicate{}
}

func (b *builder) bySignature(args []value) {
	c := &b.call
	arguments := make([]model.Argument, len(args))
	for i, arg := range args {
		if parameter(c.predicate.parameters[i])|lowerCase == constParameter {
			start := len(c.Ints)
			b.ints(arg)
			arguments[i].Ints = c.Ints[start:]
		} else {
			start := len(c.Vars)
			b.vars(arg)
			arguments[i].Vars = c.Vars[start:]
		}
	}
	composed := model.Compose(c.Kind, arguments...)
	c.Vars, c.Ints = composed.Vars, composed.Ints
	if fault := c.Fault(); fault != "" {
		b.failCall(fault)
	}
}

func (b *builder) varsAndInts(args []value) {
	b.vars(args[0])
	b.ints(args[1:]...)
}

func (b *builder) constantLast(args []value) {
	last := len(args) - 1
	b.vars(args[:last]...)
	b.call.K = args[last].n
}

// offsets checks that every index of an array that starts at one of firsts fits in 64 bits.
func (b *builder) offsets(firsts ...value) {
	for _, first := range firsts {
		b.require(model.NoMin+source.MaxArray < first.n && first.n < model.NoMax-source.MaxArray,
			"has a first index that is too large: its indices could overflow 64 bits")
	}
}

func (b *builder) offsetLast(args []value) {
	b.offsets(args[len(args)-1])
	b.constantLast(args)
}

func (b *builder) columns(args []value) {
	b.sameLength(args...)
	b.vars(args...)
}

func (b *builder) inRanges(args []value) {
	b.varsAndInts(args)
	b.require(len(b.call.Ints)%2 == 0, "needs two ends for each range")
	b.call.Ints = append(b.call.Ints[:0], model.Union(model.Unflatten(b.call.Ints)).Flatten()...)
}

func (b *builder) shiftedElement(args []value) {
	b.offsets(args[1])
	b.lookUp(args[0], args[1].n, args[2], args[3])
}

func (b *builder) element2D(args []value) {
	width, cells := args[4].n, args[5]
	b.offsets(args[2], args[3])
	b.require(0 < width && width <= source.MaxArray && int64(cells.size)%width == 0, "needs whole rows of a positive width")
	b.vars(args[6], args[0], args[1], cells)
	b.ints(args[2:5]...)
}

func (b *builder) inverse(args []value) {
	b.offsets(args[2:]...)
	b.columns(args[:2])
	b.ints(args[2:]...)
}

func (b *builder) cumulative(args []value) {
	b.vars(args[4])
	b.columns(args[:4])
}

func (b *builder) regular(args []value) {
	states, symbols, start := args[1].n, args[2].n, args[4].n
	transitions, accepting := args[5], args[6]
	b.offsets(args[3])
	b.require(0 < states && states <= source.MaxArray && 0 <= symbols && symbols <= source.MaxArray &&
		states*symbols == int64(transitions.size), "needs a transition for each state and symbol")
	b.require(1 <= start && start <= states && b.allWithin(transitions, 0, states) && b.allWithin(accepting, 1, states),
		"names a state that does not exist")
	b.varsAndInts(args)
}

func (b *builder) allWithin(array value, lo, hi int64) bool {
	return !slices.ContainsFunc(b.array(array), func(v value) bool { return v.n < lo || v.n > hi })
}

func (b *builder) binPacking(args []value) {
	b.sameLength(args[0], args[1])
	b.require(b.allWithin(args[1], 0, model.NoMax), "has a negative weight")
	b.offsets(args[3])
	b.vars(args[0], args[2])
	b.ints(args[1])
	b.call.K = args[3].n
}

func (b *builder) cardinality(args []value) {
	b.sameLength(args[1], args[2])
	b.vars(args[2], args[0])
	b.ints(args[1])
}

func (b *builder) words(args []value) {
	b.vars(args...)
	b.call.K = int64(args[0].size)
}

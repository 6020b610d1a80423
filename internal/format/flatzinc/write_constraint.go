package flatzinc

import (
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

func (w *writer) constraint(c model.Constraint, label string) {
	if c.Kind == model.And && c.Reify == model.Always {
		c.Reify, c.Guard = model.Iff, model.True // FlatZinc has no bare conjunction
	}
	name, args := w.callOf(c)
	if c.Reify != model.Always {
		args = append(args, w.boolean(c.Guard))
	}
	if c.Reify == model.If {
		name += "_imp"
	} else if c.Reify == model.Iff && c.Kind != model.And {
		name += "_reif"
	}
	w.print("constraint ", name, "(", strings.Join(args, ","), ")")
	switch c.Strength {
	case model.BoundsStrength:
		w.print(" :: bounds")
	case model.DomainStrength:
		w.print(" :: domain")
	case model.DefaultStrength, model.Redundant:
	}
	if label != "" {
		w.print(" :: mzn_constraint_name(", quoted(label), ")")
	}
	w.print(";\n")
}

// quoted returns a FlatZinc string, cut so that it stays below the limit when every byte is escaped.
func quoted(text string) string {
	text = strings.ToValidUTF8(text[:min(len(text), source.MaxToken/4)], "?")
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`, "\x00", " ").Replace(text) + `"`
}

func arguments(texts ...string) []string { return texts }

// callOf returns the predicate and the arguments of c without its guard.
func (w *writer) callOf(c model.Constraint) (string, []string) {
	v, x := c.Vars, func(i int) string { return w.integer(c.Vars[i]) }
	switch c.Kind {
	case model.And, model.Xor:
		return "array_bool_" + c.Kind.String(), arguments(w.booleans(v))
	case model.Clause:
		var positive, negative []model.Var
		for _, literal := range v {
			if literal.Negated() {
				negative = append(negative, literal.Not())
			} else {
				positive = append(positive, literal)
			}
		}
		return "bool_clause", arguments(w.booleans(positive), w.booleans(negative))
	case model.LinearLE, model.LinearEQ, model.LinearNE:
		return "int_lin" + strings.TrimPrefix(c.Kind.String(), "linear"), arguments(numbers(c.Ints), w.integers(v), number(c.K))
	case model.In:
		if set, ok := setText(model.Unflatten(c.Ints)); ok {
			return "set_in", arguments(x(0), set)
		}
		return "lcg_in", arguments(x(0), numbers(c.Ints))
	case model.Abs:
		return "int_abs", arguments(x(1), x(0))
	case model.Times, model.Div, model.Mod, model.Pow:
		return "int_" + c.Kind.String(), arguments(x(1), x(2), x(0))
	case model.Maximum, model.Minimum:
		return "array_int_" + c.Kind.String(), arguments(x(0), w.integers(v[1:]))
	case model.Element, model.ConstElement:
		name, array := "array_int_element", numbers(c.Ints)
		if c.Kind == model.Element {
			name, array = "array_var_int_element", w.integers(v[2:])
		}
		if c.K == 1 {
			return name, arguments(x(1), array, x(0))
		}
		return "lcg_element", arguments(x(1), number(c.K), array, x(0))
	default:
		return "lcg_" + c.Kind.String(), w.globalArguments(c)
	}
}

func (w *writer) globalArguments(c model.Constraint) []string {
	v, ints := c.Vars, c.Ints
	x, k := func(i int) string { return w.integer(v[i]) }, func(i int) string { return number(ints[i]) }
	switch c.Kind {
	case model.ArgMax, model.ArgMin:
		return arguments(x(0), w.integers(v[1:]), number(c.K))
	case model.Element2D:
		return arguments(x(1), x(2), k(0), k(1), k(2), w.integers(v[3:]), x(0))
	case model.AllDifferentExcept, model.Circuit, model.Subcircuit:
		return arguments(w.integers(v), number(c.K))
	case model.Inverse:
		i := c.Inversion()
		return arguments(w.integers(i.F), w.integers(i.G), number(i.FirstF), number(i.FirstG))
	case model.Cumulative:
		t := c.Tasks()
		return arguments(w.integers(t.Starts), w.integers(t.Durations), w.integers(t.Demands), w.booleans(t.Present), w.integer(t.Capacity))
	case model.Disjunctive, model.DisjunctiveStrict:
		t := c.Tasks()
		return arguments(w.integers(t.Starts), w.integers(t.Durations), w.booleans(t.Present))
	case model.Diffn, model.DiffnNonstrict:
		b := c.Boxes()
		return arguments(w.integers(b.X), w.integers(b.Y), w.integers(b.Widths), w.integers(b.Heights))
	case model.Regular:
		a := c.Automaton()
		return arguments(w.integers(v), number(a.States), number(a.Symbols), number(a.FirstSymbol), number(a.Start), numbers(a.Transitions), numbers(a.Accepting))
	case model.BinPacking:
		return arguments(w.integers(v[:len(ints)]), numbers(ints), w.integers(v[len(ints):]), number(c.K))
	case model.Count:
		return arguments(w.integers(v[2:]), x(1), x(0))
	case model.GlobalCardinality:
		return arguments(w.integers(v[len(ints):]), numbers(ints), w.integers(v[:len(ints)]))
	case model.LexLess, model.LexLessEq:
		return arguments(w.integers(v[:c.K]), w.integers(v[c.K:]))
	default:
		return w.bySignature(c)
	}
}

func (w *writer) bySignature(c model.Constraint) []string {
	signature := c.Kind.Signature()
	texts := make([]string, len(signature))
	for i, a := range c.Arguments() {
		switch signature[i] {
		case 'x':
			texts[i] = w.integer(a.Vars[0])
		case 'X':
			texts[i] = w.integers(a.Vars)
		case 'b':
			texts[i] = w.boolean(a.Vars[0])
		case 'B':
			texts[i] = w.booleans(a.Vars)
		case 'k':
			texts[i] = number(a.Ints[0])
		default:
			texts[i] = numbers(a.Ints)
		}
	}
	return texts
}

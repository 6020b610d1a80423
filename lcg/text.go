package lcg

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// String returns the name of the variable, after "not " for a negation.
func (b Bool) String() string {
	switch {
	case b.m == nil:
		return "invalid"
	case b.v.Negated():
		return "not " + b.Not().String()
	}
	return b.m.nameOf(b.v)
}

// String returns the name of a variable, or an expression such as "2*x + y - 1".
func (x Int) String() string {
	l, err := x.flatten()
	if err != nil {
		return "invalid"
	}
	var parts []string
	for i, v := range l.vars {
		parts = append(parts, x.m.nameOf(v))
		if l.weights[i] != 1 {
			parts[i] = fmt.Sprintf("%d*%s", l.weights[i], parts[i])
		}
	}
	if l.offset != 0 || parts == nil {
		parts = append(parts, fmt.Sprint(l.offset))
	}
	return strings.NewReplacer("+ -1*", "- ", "+ -", "- ").Replace(strings.Join(parts, " + "))
}

func (m *Model) nameOf(serial model.Var) string {
	return cmp.Or(m.data.Name(m.numbering.variable(serial)), fmt.Sprintf("_%d", serial))
}

// String returns the start and the end, as in "[x, x + 3) if b".
func (i Interval) String() string {
	text := fmt.Sprintf("[%v, %v)", i.start, i.end)
	if i.present.m != nil {
		text += " if " + Bool{i.present.m, i.present.v}.String()
	}
	return text
}

// String returns the constraint for people to read, as in "budget: 2*x + y <= 14 if b". It leaves out tables of numbers.
func (c Constraint) String() string {
	var text string
	switch {
	case c.maker == "":
		return "invalid"
	case c.kind.Is(model.Linear):
		text = comparison(c.kind, c.difference)
	case c.kind == model.In:
		text = fmt.Sprintf("%v in %s", c.args[0], domainText(model.Unflatten(c.numbers)))
	case c.kind == model.Cumulative:
		text = fmt.Sprintf("%s(%s; %s; %v)", c.maker, joined(c.tasks), joined(c.args[1+2*len(c.tasks):][:min(len(c.tasks), len(c.args)-1-2*len(c.tasks))]), c.args[0])
	case c.tasks != nil:
		text = fmt.Sprintf("%s(%s)", c.maker, joined(c.tasks))
	default:
		text = fmt.Sprintf("%s(%s)", c.maker, joined(arguments(c.args)))
	}
	if len(c.guards) > 0 {
		text += " if " + joined(c.guards)
	}
	return labelled(c.name, text)
}

// arguments gives a negated Boolean as one.
func arguments(xs []Int) []fmt.Stringer {
	list := make([]fmt.Stringer, len(xs))
	for i, x := range xs {
		list[i] = x
		if b, ok := x.Bool(); ok {
			list[i] = b
		}
	}
	return list
}

func labelled(name, text string) string {
	if name == "" {
		return text
	}
	return name + ": " + text
}

func joined[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}

// comparison puts each term on the side where it is positive.
func comparison(kind model.Kind, difference Int) string {
	l, err := difference.flatten()
	if err != nil {
		return "invalid"
	}
	var left, right []Int
	for i, v := range l.vars {
		if x := (Int{m: difference.m, v: v, scale: l.weights[i], valid: true}); x.scale > 0 {
			left = append(left, x)
		} else {
			right = append(right, Times(-1, x))
		}
	}
	if left == nil || right != nil && l.offset > 0 {
		left = append(left, Const(l.offset))
	} else {
		right = append(right, Const(-l.offset))
	}
	return fmt.Sprint(Sum(left...), map[model.Kind]string{model.LinearLE: " <= ", model.LinearEQ: " = ", model.LinearNE: " != "}[kind], Sum(right...))
}

func domainText(d model.Domain) string {
	var parts []string
	for _, r := range d {
		text := strings.TrimSuffix(fmt.Sprintf("%d..%d", r.Lo, r.Hi), fmt.Sprint("..", r.Lo))
		parts = append(parts, strings.NewReplacer(fmt.Sprint(model.NoMin), "", fmt.Sprint(model.NoMax), "").Replace(text))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// String lists the variables, the constraints and the objectives, one on each line, as the solver has them. It is for
// people, and may change; to store a model, use [Model.WriteFlatZinc].
func (m *Model) String() string {
	if err := m.Err(); err != nil {
		return "invalid: " + err.Error()
	}
	var lines []string
	for v := model.Var(1); int(v) < m.data.NumVars(); v++ {
		if m.data.Is(v, model.Boolean) {
			lines = append(lines, fmt.Sprint(m.boolean(v), " is Boolean"))
		} else if !m.shownAs(v).isConst() {
			lines = append(lines, fmt.Sprint(m.integer(v), " in ", domainText(m.data.Domain(v))))
		}
	}
	for id := range model.ConstraintID(m.data.NumConstraints()) {
		lines = append(lines, labelled(m.data.Label(id), m.textOf(m.data.Constraint(id))))
	}
	for i, o := range m.objectives {
		lines = append(lines, fmt.Sprint(strings.Repeat("then ", min(i, 1)), Sense(o.sense), " ", m.shownAs(o.v)))
	}
	for _, e := range m.extensions {
		if e.newBrancher == nil {
			lines = append(lines, labelled(e.name, "custom("+joined(m.allShownAs(e.vars))+")"))
		}
	}
	return strings.Join(lines, "\n")
}

// shownAs returns a constant for a variable that stands for one.
func (m *Model) shownAs(v model.Var) Int {
	if value, fixed := m.data.Fixed(v); fixed && m.data.Name(v) == "" {
		return Const(value)
	}
	return m.integer(v)
}

func (m *Model) allShownAs(vars []model.Var) []Int {
	xs := make([]Int, len(vars))
	for i, v := range vars {
		xs[i] = m.shownAs(v)
	}
	return xs
}

func (m *Model) textOf(c model.Constraint) string {
	var text, numbers string
	if len(c.Ints) > 0 {
		numbers = "; " + strings.Trim(fmt.Sprint(c.Ints), "[]")
	}
	switch xs := m.allShownAs(c.Vars); {
	case c.Kind.Is(model.Linear):
		text = comparison(c.Kind, Minus(Dot(c.Ints, xs), c.K))
	case c.Kind == model.In:
		text = fmt.Sprintf("%v in %s", xs[0], domainText(model.Unflatten(c.Ints)))
	case c.Kind.Is(model.Function):
		text = fmt.Sprintf("%v = %v(%s%s)", xs[0], c.Kind, joined(arguments(xs[1:])), numbers)
	default:
		text = fmt.Sprintf("%v(%s%s)", c.Kind, joined(arguments(xs)), numbers)
	}
	switch c.Reify {
	case model.If:
		text += fmt.Sprint(" if ", m.boolean(c.Guard))
	case model.Iff:
		text += fmt.Sprint(" exactly if ", m.boolean(c.Guard))
	case model.Always:
	}
	return text
}

package flatzinc

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// maxListedValues is the size up to which a set with gaps is written value by value.
const maxListedValues = 1 << 12

// Write writes m as FlatZinc that Read turns into a model with the same solutions, outputs and
// advice. Global constraints become the predicates of the solver's MiniZinc library. A name that is
// no identifier, or is taken, is changed into one like it, and kept in an annotation.
func Write(w io.Writer, m *model.Model) error {
	x := writer{model: m, taken: newIdentifiers(), standIns: map[form]string{}}
	x.chooseNames()

	// Declarations come first in the file, so a dry run finds the stand-ins that the rest needs.
	x.out = bufio.NewWriter(io.Discard)
	x.body()

	x.out = bufio.NewWriter(w)
	x.variables()
	x.body()
	return x.out.Flush()
}

// form is a variable as a Boolean or as an integer. FlatZinc keeps the two types apart and has no
// negation, so some forms need a stand-in variable.
type form struct {
	v       model.Var
	boolean bool
}

type writer struct {
	model       *model.Model
	out         *bufio.Writer
	taken       identifiers
	names       []string // of each variable that is not fixed
	outputNames []string
	// The first numMarked outputs are marks on the declarations of their variables. The others are
	// aliases, which keeps them in order.
	numMarked    int
	standIns     map[form]string
	standInOrder []form
	hasRenamed   bool
}

// print leaves any error with the bufio.Writer, which keeps it for Flush.
func (w *writer) print(texts ...string) {
	for _, text := range texts {
		_, _ = w.out.WriteString(text)
	}
}

func (w *writer) isFixed(v model.Var) bool {
	_, fixed := w.model.Fixed(v)
	return fixed
}

// isBool reports whether v is declared as a Boolean.
func (w *writer) isBool(v model.Var) bool {
	return w.model.Is(v, model.Boolean) && w.model.Bounds(v) == model.Range{Lo: 0, Hi: 1}
}

func (w *writer) chooseNames() {
	w.names = make([]string, w.model.NumVars())
	previous := model.False
	for i, out := range w.model.Outputs {
		w.outputNames = append(w.outputNames, w.taken.claim(out.Name))
		if i != w.numMarked || out.Dims != nil {
			continue
		}
		if v := out.Vars[0]; v > previous && !w.isFixed(v) && w.isBool(v) == out.Boolean {
			w.names[v], previous = w.outputNames[i], v
			w.numMarked++
		}
	}
	for v := range model.Var(len(w.names)) {
		if w.names[v] == "" && !w.isFixed(v) {
			w.names[v] = w.taken.claim(cmp.Or(w.model.Name(v), serialName(int(v))))
		}
	}
}

func serialName(serial int) string { return introducedPrefix + strconv.Itoa(serial) + "_" }

// term returns the constant or the name that stands for a form.
func (w *writer) term(v model.Var, boolean bool) string {
	if n, fixed := w.model.Fixed(v); fixed {
		return string(appendConstant(nil, n, boolean))
	}
	if !v.Negated() && w.isBool(v) == boolean {
		return w.names[v]
	}
	f := form{v, boolean}
	if w.standIns[f] == "" {
		if v.Negated() {
			w.term(v.Base(), boolean) // the negation is defined from it
		}
		w.standIns[f] = w.taken.claim(serialName(len(w.names) + len(w.standIns)))
		w.standInOrder = append(w.standInOrder, f)
	}
	return w.standIns[f]
}

func (w *writer) integer(v model.Var) string { return w.term(v, false) }
func (w *writer) boolean(v model.Var) string { return w.term(v, true) }

func (w *writer) terms(vars []model.Var, boolean bool) string {
	return list(vars, func(v model.Var) string { return w.term(v, boolean) })
}

func (w *writer) integers(vars []model.Var) string { return w.terms(vars, false) }
func (w *writer) booleans(vars []model.Var) string { return w.terms(vars, true) }

func list[T model.Var | int64 | model.Range | model.Phase](items []T, format func(T) string) string {
	text := []byte{'['}
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, format(item)...)
	}
	return string(append(text, ']'))
}

func number(n int64) string          { return strconv.FormatInt(n, 10) }
func numbers(ns []int64) string      { return list(ns, number) }
func rangeText(r model.Range) string { return string(appendRange(nil, r)) }

// setText returns d as a FlatZinc set, unless it has gaps and too many values to list.
func setText(d model.Domain) (string, bool) {
	if len(d) <= 1 {
		return rangeText(d.Hull()), true
	}
	if d.Size() > max(maxListedValues, 2*int64(len(d))) {
		return "", false
	}
	var values []int64
	for _, r := range d {
		for offset := range r.Hi - r.Lo + 1 {
			values = append(values, r.Lo+offset)
		}
	}
	return "{" + strings.Trim(numbers(values), "[]") + "}", true
}

// declaredType returns the type of v, and whether that states all of its domain.
func (w *writer) declaredType(v model.Var) (string, bool) {
	bounds := w.model.Bounds(v)
	switch {
	case w.isBool(v):
		return "bool", true
	case bounds == model.Range{Lo: model.NoMin, Hi: model.NoMax}:
		return "int", !w.model.HasHoles(v)
	}
	if text, ok := setText(w.model.Domain(v)); ok {
		return text, true
	}
	return rangeText(bounds), false
}

func (w *writer) variables() {
	marked := w.model.Outputs[:w.numMarked]
	for v := range model.Var(len(w.names)) {
		if w.isFixed(v) {
			continue
		}
		typeName, _ := w.declaredType(v)
		w.print("var ", typeName, ": ", w.names[v])
		if len(marked) > 0 && marked[0].Vars[0] == v {
			w.print(" :: output_var", w.naming(w.names[v], marked[0].Name))
			marked = marked[1:]
		} else if name := w.model.Name(v); name != "" || !w.model.Is(v, model.Introduced) {
			w.print(w.naming(w.names[v], name))
		}
		if w.model.Is(v, model.Introduced) {
			w.print(" :: var_is_introduced")
		}
		if w.model.Is(v, model.Defined) {
			w.print(" :: is_defined_var")
		}
		w.print(";\n")
	}
	for _, f := range w.standInOrder {
		typeName := "0..1"
		if f.boolean {
			typeName = "bool"
		}
		w.print("var ", typeName, ": ", w.standIns[f], " :: var_is_introduced :: is_defined_var;\n")
	}
}

// naming returns the annotation that keeps a name, if an identifier does not.
func (w *writer) naming(identifier, name string) string {
	if identifier == name {
		return ""
	}
	w.hasRenamed = true
	return " :: " + nameAnnotation + "(" + quoted(name) + ")"
}

func (w *writer) body() {
	for i := w.numMarked; i < len(w.model.Outputs); i++ {
		w.output(w.outputNames[i], w.model.Outputs[i])
	}
	for id := range model.ConstraintID(w.model.NumConstraints()) {
		w.constraint(w.model.Constraint(id), w.model.Label(id))
	}
	for v := range model.Var(len(w.names)) {
		if !w.model.HasHoles(v) {
			continue
		}
		if _, whole := w.declaredType(v); !whole {
			w.constraint(model.Constraint{Kind: model.In, Vars: []model.Var{v}, Ints: w.model.Domain(v).Flatten()}, "")
		}
	}
	for _, f := range w.standInOrder {
		w.defineStandIn(f)
	}
	w.solve()
}

func (w *writer) output(name string, out model.Output) {
	typeName := "int"
	if out.Boolean {
		typeName = "bool"
	}
	if out.Dims == nil {
		w.print("var ", typeName, ": ", name, " :: output_var", w.naming(name, out.Name), " = ", w.term(out.Vars[0], out.Boolean), ";\n")
		return
	}
	w.print("array [1..", strconv.Itoa(len(out.Vars)), "] of var ", typeName, ": ", name,
		" :: output_array(", list(out.Dims, rangeText), ")", w.naming(name, out.Name), " = ", w.terms(out.Vars, out.Boolean), ";\n")
}

func (w *writer) defineStandIn(f form) {
	switch base := f.v.Base(); {
	case !f.v.Negated():
		w.print("constraint bool2int(", w.boolean(base), ",", w.integer(base), ");\n")
	case f.boolean:
		w.print("constraint bool_not(", w.boolean(base), ",", w.standIns[f], ");\n")
	default:
		w.print("constraint int_plus(", w.integer(base), ",", w.standIns[f], ",1);\n")
	}
}

func (w *writer) allBool(vars []model.Var) bool {
	return !slices.ContainsFunc(vars, func(v model.Var) bool {
		n, fixed := w.model.Fixed(v)
		return !w.isBool(v) && (!fixed || n < 0 || n > 1)
	})
}

func (w *writer) solve() {
	advice := w.model.Advice
	w.print("solve")
	if w.hasRenamed || len(w.model.TieBreakers) > 0 {
		w.print(" :: ", versionAnnotation, "(", number(version), ")")
	}
	for _, goal := range w.model.TieBreakers {
		w.print(" :: ", tieBreakerNames()[goal.Sense], "(", w.integer(goal.Var), ")")
	}
	if len(advice.Phases) > 0 {
		w.print(" :: seq_search(", list(advice.Phases, w.phase), ")")
	}
	if restart := advice.Restart; restart.Kind != model.RestartUnset {
		w.print(" :: ", restartNames()[restart.Kind])
		if restart.Kind == model.RestartGeometric {
			w.print("(", strconv.FormatFloat(restart.Base, 'e', -1, 64), ",", number(restart.Scale), ")")
		} else if restart.Kind != model.RestartNone {
			w.print("(", number(restart.Scale), ")")
		}
	}
	if len(advice.Hints) > 0 {
		vars, values := make([]model.Var, len(advice.Hints)), make([]int64, len(advice.Hints))
		for i, hint := range advice.Hints {
			vars[i], values[i] = hint.Var, hint.Value
		}
		w.print(" :: warm_start(", w.integers(vars), ",", numbers(values), ")")
	}
	if len(advice.Relax) > 0 {
		w.print(" :: relax_and_reconstruct(", w.integers(advice.Relax), ",", strconv.Itoa(advice.KeepPercent), ")")
	}
	w.print(" ", senseNames()[w.model.Sense])
	if w.model.Sense != model.Satisfy {
		w.print(" ", w.integer(w.model.Objective))
	}
	w.print(";\n")
}

func (w *writer) phase(p model.Phase) string {
	name, boolean := "int_search", w.allBool(p.Vars)
	if boolean {
		name = "bool_search"
	}
	return fmt.Sprintf("%s(%s,%s,%s,complete)", name, w.terms(p.Vars, boolean), varOrderNames()[p.VarOrder], valueOrderNames()[p.ValueOrder])
}

package flatzinc

import (
	"math"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// annotation is a name, a string, a call, a list or a plain value. Only the few annotations whose
// arguments matter are built as one; the rest are skipped.
type annotation struct {
	at     source.Position
	text   string       // the name, or the content of a string
	items  []annotation // the arguments of a call, or the items of a list
	value  value        // of a literal or a declared name
	isList bool
}

// These annotations keep what FlatZinc has no place for. A file that has any says so by their version.
const (
	nameAnnotation, versionAnnotation = "lcg_name", "lcg_version"
	version                           = 1
)

// tieBreakerNames is indexed by model.Sense.
func tieBreakerNames() []string { return []string{"", "lcg_then_minimize", "lcg_then_maximize"} }

// varOrderNames is indexed by model.VarOrder.
func varOrderNames() []string {
	return []string{
		"input_order", "first_fail", "anti_first_fail", "smallest", "largest", "occurrence",
		"most_constrained", "max_regret", "dom_w_deg", "impact", "random_order",
	}
}

// valueOrderNames is indexed by model.ValueOrder.
func valueOrderNames() []string {
	return []string{
		"indomain_min", "indomain_max", "indomain_middle", "indomain_median", "indomain_random",
		"indomain_split", "indomain_split_random", "indomain_reverse_split", "indomain_interval",
		"outdomain_min", "outdomain_max", "outdomain_median", "outdomain_random",
	}
}

// restartNames is indexed by model.RestartKind.
func restartNames() []string {
	return []string{"", "restart_none", "restart_constant", "restart_linear", "restart_geometric", "restart_luby"}
}

// elements returns the values in a list, or in the array that a names.
func (b *builder) elements(a annotation) []value {
	if a.value.kind == arrayValue {
		b.spend(int(a.value.size))
		return b.array(a.value)
	}
	if !a.isList {
		b.failAnnotation(a, "an array")
	}
	values := make([]value, len(a.items))
	for i, item := range a.items {
		values[i] = item.value
		if item.value.kind == noValue {
			b.failAnnotation(item, "a value")
		}
	}
	return values
}

func (b *builder) failAnnotation(a annotation, wanted string) {
	if a.text != "" && a.value.kind == noValue {
		b.failAt(a.at, source.Quote([]byte(a.text))+" is not declared")
	}
	b.failAt(a.at, "the annotation needs "+wanted+" here")
}

func (b *builder) searchVars(a annotation) []model.Var {
	var vars []model.Var
	for _, v := range b.elements(a) {
		if v.isScalar() {
			vars = append(vars, b.variable(v))
		}
	}
	return vars
}

// advise takes in an annotation of the solve item. An unknown order stands for the first one.
func (b *builder) advise(a annotation) {
	advice, args := &b.model.Advice, a.items
	switch name := a.text; {
	case b.Err() != nil:
	case a.isList || name == "seq_search" || name == "warm_start_array":
		for _, item := range args {
			b.advise(item)
		}
	case (name == "int_search" || name == "bool_search") && len(args) >= 3:
		advice.Phases = append(advice.Phases, model.Phase{
			Vars:       b.searchVars(args[0]),
			VarOrder:   model.VarOrder(b.order(varOrderNames(), args[1].text)),
			ValueOrder: model.ValueOrder(b.order(valueOrderNames(), args[2].text)),
		})
	case name == versionAnnotation && (len(args) != 1 || args[0].value.kind != intConst):
		b.failAnnotation(a, "one integer")
	case name == versionAnnotation && args[0].value.n != version:
		b.failAt(a.at, "the model was saved in version "+number(args[0].value.n)+" of the format, and this lcgsolve reads version "+number(version))
	case name == versionAnnotation:
	case slices.Contains(tieBreakerNames()[1:], name) && len(args) == 1 && args[0].value.isScalar():
		b.model.TieBreakers = append(b.model.TieBreakers, model.Goal{Sense: model.Sense(slices.Index(tieBreakerNames(), name)), Var: b.variable(args[0].value)})
	case slices.Contains(tieBreakerNames()[1:], name):
		b.failAnnotation(a, "one integer")
	case name == "warm_start" && len(args) == 2:
		b.hint(args[0], args[1])
	case name == "relax_and_reconstruct" && len(args) >= 2 && args[1].value.isConst():
		advice.Relax, advice.KeepPercent = b.searchVars(args[0]), int(min(max(args[1].value.n, 0), 100))
		if len(args) == 3 {
			b.hint(args[0], args[2])
		}
	default:
		b.adviseRestart(a)
	}
}

// order returns the place of a name in a list, or 0 if it is not there.
func (b *builder) order(names []string, name string) int {
	i := slices.Index(names, name)
	if i < 0 && name != "indomain" {
		b.ignore(name)
	}
	return max(i, 0)
}

// maxUnknown bounds the annotations that are named in warnings.
const maxUnknown = 10

func (b *builder) ignore(name string) {
	unknown := &b.model.Advice.Unknown
	isForCompiler := name == "" || strings.HasPrefix(name, "mzn_")
	if !isForCompiler && len(*unknown) < maxUnknown && !slices.Contains(*unknown, name) {
		*unknown = append(*unknown, name)
	}
}

func (b *builder) hint(vars, values annotation) {
	xs, ks := b.elements(vars), b.elements(values)
	for i := range min(len(xs), len(ks)) {
		if xs[i].isScalar() && ks[i].isConst() {
			b.model.Advice.Hints = append(b.model.Advice.Hints, model.Hint{Var: b.variable(xs[i]), Value: ks[i].n})
		}
	}
}

func (b *builder) adviseRestart(a annotation) {
	restart := model.Restart{Kind: model.RestartKind(max(0, slices.Index(restartNames(), a.text)))}
	args := a.items
	if restart.Kind == model.RestartGeometric && len(args) > 0 {
		restart.Base = float64(args[0].value.n)
		if args[0].value.kind == floatConst {
			restart.Base = math.Float64frombits(uint64(args[0].value.n))
		}
		args = args[1:]
		if restart.Base < 1 || math.IsInf(restart.Base, 0) {
			restart.Base = 1
		}
	}
	switch {
	case restart.Kind == model.RestartUnset:
		b.ignore(a.text)
	case restart.Kind == model.RestartNone:
		b.model.Advice.Restart = restart
	case len(args) == 1 && args[0].value.isConst():
		restart.Scale = max(1, args[0].value.n)
		b.model.Advice.Restart = restart
	default:
		b.ignore(a.text)
	}
}

// noteConstraint takes in the name of an annotation of the current call, and reports whether
// label needs its arguments.
func (b *builder) noteConstraint(name []byte) bool {
	switch string(name) {
	case "domain", "domain_propagation":
		b.call.Strength = model.DomainStrength
	case "bounds", "bounds_propagation":
		b.call.Strength = model.BoundsStrength
	case "mzn_constraint_name", "mzn_expression_name", "mzn_path":
		return true
	}
	return false
}

// label names the current call. A constraint's name beats an expression's, which beats a path.
func (b *builder) label(a annotation) {
	if len(a.items) != 1 {
		return
	}
	c, text := &b.call, a.items[0].text
	switch a.text {
	case "mzn_constraint_name":
		c.label = text
	case "mzn_expression_name":
		if c.label == "" {
			c.label = text
		}
	default:
		c.path = shortPath(text)
	}
}

package model

// Kind says what a constraint means and how its arguments are laid out. In the comments, "x…" is
// a list, and lists named together have the same length unless a length is given.
type Kind uint8

// The kinds of constraint.
const (
	And    Kind = iota // every one of Vars is true
	Clause             // one or more of Vars are true
	Xor                // an odd number of Vars are true

	LinearLE // Σ Ints[i]·Vars[i] ≤ K
	LinearEQ // Σ Ints[i]·Vars[i] = K
	LinearNE // Σ Ints[i]·Vars[i] ≠ K
	In       // Vars[0] is in Unflatten(Ints)

	Abs     // Vars = z, x: z = |x|
	Times   // Vars = z, x, y: z = x·y
	Div     // Vars = z, x, y: z = x/y, truncated; y ≠ 0
	Mod     // Vars = z, x, y: z = x - y·(x/y); y ≠ 0
	Pow     // Vars = z, x, y: z = x^y; 0^0 = 1; for y < 0, z = 1/x^-y, truncated, and x ≠ 0
	Maximum // Vars = z, x…: z is the greatest x; false if there is none
	Minimum // Vars = z, x…: z is the least x; false if there is none
	ArgMax  // Vars = i, x…: x[i-K] is the first greatest x
	ArgMin  // Vars = i, x…: x[i-K] is the first least x

	Element      // Vars = z, i, x…: z = x[i-K]
	ConstElement // Vars = z, i: z = Ints[i-K]
	Element2D    // Vars = z, i, j, x…; Ints = first i, first j, width: z = x[i][j], by rows

	AllDifferent       // no two of Vars are equal
	AllDifferentExcept // no two of Vars are equal, unless they equal K
	Inverse            // Vars = f…, g…; Ints = first index of f, of g: f[i] = j ↔ g[j] = i, all in range
	Circuit            // Vars[i] is the successor of node K+i on one cycle through all; no self-loops
	Subcircuit         // as Circuit, but a node that is its own successor is left out; all may be

	// Cumulative has Vars = capacity, start…, duration…, demand…, present…. At no time, idle times
	// included, do the present tasks demand more than the capacity. No duration or demand is
	// negative, even that of an absent task.
	Cumulative
	// Disjunctive has Vars = start…, duration…, present…. Of two present tasks one ends before the
	// other starts, unless one has length zero. No duration is negative.
	Disjunctive
	DisjunctiveStrict // as Disjunctive, with no exception for length zero
	// Diffn has Vars = x…, y…, width…, height…. Of two boxes one ends before the other starts on
	// some axis. Sizes may have any sign.
	Diffn
	DiffnNonstrict // as Diffn, but a box with a size of zero may lie anywhere

	Table // Vars, one or more, equal one of the rows that Ints holds back to back
	// Regular has Ints = states Q, symbols S, first symbol, start state, Q·S transitions by state,
	// accepting states…. The automaton accepts Vars. States run from 1, and 0 is failure.
	Regular
	// MDD has Ints = edges of five numbers: layer, from, to, lo, hi. Some path from node 1 to node 0
	// takes, for each i in turn, an edge of layer i with lo ≤ Vars[i] ≤ hi.
	MDD

	BinPacking        // Vars = bin… (one for each weight in Ints, none negative), load…; bins count from K
	Count             // Vars = n, v, x…: exactly n of x equal v
	NValue            // Vars = n, x…: the x take exactly n different values
	GlobalCardinality // Vars = count… (one for each of Ints), x…: exactly count[i] of x equal Ints[i]

	LexLess      // Vars = x… (K of them), y…: x comes before y in a dictionary
	LexLessEq    // as LexLess, or x equals y
	ValuePrecede // each Ints[i+1] in Vars has an Ints[i] somewhere before it

	NumKinds
)

var kindNames = [NumKinds]string{
	"and", "clause", "xor", "linear_le", "linear_eq", "linear_ne", "in",
	"abs", "times", "div", "mod", "pow", "maximum", "minimum", "arg_max", "arg_min",
	"element", "const_element", "element_2d",
	"all_different", "all_different_except", "inverse", "circuit", "subcircuit",
	"cumulative", "disjunctive", "disjunctive_strict", "diffn", "diffn_nonstrict",
	"table", "regular", "mdd", "bin_packing", "count", "nvalue", "global_cardinality",
	"lex_less", "lex_lesseq", "value_precede",
}

func (k Kind) String() string { return kindNames[k] }

// Negatable reports whether the negation of k is a constraint too, so that it can be tied by Iff.
func (k Kind) Negatable() bool { return k <= In }

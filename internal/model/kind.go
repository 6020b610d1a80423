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

	// Sequence has the signature start…, duration…, present…, family…, families, set-up times by rows. Of two
	// present tasks, one ends at least the set-up time between their families before the other starts. No
	// duration is negative.
	Sequence

	// These have the signature node…, edge…, tail…, head…, and are about the subgraph that the Booleans choose. The
	// ends of a chosen edge are chosen. Nodes count from 0.

	Reachable // also root…: the chosen nodes are those that arcs lead to from the roots
	Connected // edges link any two chosen nodes
	Forest    // the edges form no cycle
	Acyclic   // the arcs form no cycle

	// These have the signature nodes, arc…, tail…, head…. Each node but a depot is left once and entered once by the
	// arcs whose Booleans are true. A loop leaves its node out.

	Tour   // the other arcs form one cycle, or there are none
	Routes // node 0 is a depot with no loop, and every other cycle passes through it

	// NumKinds counts the kinds, and is not one.
	NumKinds
)

// kindRow is what the rest of the solver needs to know of a kind, short of solving it.
type kindRow struct {
	name  string
	holds func(Constraint, Solution) bool
	trait Trait
	// signature, if set, is the layout of the arguments, and lets FlatZinc read and write the kind as
	// lcg_name. See Arguments.
	signature string
	// fault, if set, says what is wrong with the arguments of a kind that has a signature, or "".
	fault func(*Constraint) string
}

// Trait is a set of facts about a kind.
type Trait uint8

// The traits of a kind.
const (
	Negatable  Trait = 1 << iota // its negation is a constraint too, so that it can be tied by Iff
	OnBooleans                   // all its arguments are Booleans, so it has no arithmetic
	Linear
	Function // Vars[0] is a function of the other arguments
	Commutative
)

var kinds = byKind(map[Kind]kindRow{
	And:    {name: "and", holds: Constraint.andHolds, trait: Negatable | OnBooleans},
	Clause: {name: "clause", holds: Constraint.clauseHolds, trait: Negatable | OnBooleans},
	Xor:    {name: "xor", holds: Constraint.xorHolds, trait: Negatable | OnBooleans},

	LinearLE: {name: "linear_le", holds: Constraint.linearHolds, trait: Negatable | Linear},
	LinearEQ: {name: "linear_eq", holds: Constraint.linearHolds, trait: Negatable | Linear},
	LinearNE: {name: "linear_ne", holds: Constraint.linearHolds, trait: Negatable | Linear},
	In:       {name: "in", holds: Constraint.inHolds, trait: Negatable},

	Abs:     {name: "abs", holds: Constraint.absHolds, trait: Function},
	Times:   {name: "times", holds: Constraint.operationHolds, trait: Function | Commutative},
	Div:     {name: "div", holds: Constraint.operationHolds, trait: Function},
	Mod:     {name: "mod", holds: Constraint.operationHolds, trait: Function},
	Pow:     {name: "pow", holds: Constraint.operationHolds, trait: Function},
	Maximum: {name: "maximum", holds: Constraint.extremeHolds, trait: Function | Commutative},
	Minimum: {name: "minimum", holds: Constraint.extremeHolds, trait: Function | Commutative},
	ArgMax:  {name: "arg_max", holds: Constraint.argExtremeHolds, trait: Function},
	ArgMin:  {name: "arg_min", holds: Constraint.argExtremeHolds, trait: Function},

	Element:      {name: "element", holds: Constraint.elementHolds, trait: Function},
	ConstElement: {name: "const_element", holds: Constraint.constElementHolds, trait: Function},
	Element2D:    {name: "element_2d", holds: Constraint.element2DHolds, trait: Function},

	AllDifferent:       {name: "all_different", holds: Constraint.allDifferentHolds, signature: "X"},
	AllDifferentExcept: {name: "all_different_except", holds: Constraint.allDifferentHolds},
	Inverse:            {name: "inverse", holds: Constraint.inverseHolds},
	Circuit:            {name: "circuit", holds: Constraint.circuitHolds},
	Subcircuit:         {name: "subcircuit", holds: Constraint.circuitHolds},

	Cumulative:        {name: "cumulative", holds: Constraint.cumulativeHolds},
	Disjunctive:       {name: "disjunctive", holds: Constraint.disjunctiveHolds},
	DisjunctiveStrict: {name: "disjunctive_strict", holds: Constraint.disjunctiveHolds},
	Diffn:             {name: "diffn", holds: Constraint.diffnHolds},
	DiffnNonstrict:    {name: "diffn_nonstrict", holds: Constraint.diffnHolds},

	Table:   {name: "table", holds: Constraint.tableHolds, signature: "XK", fault: (*Constraint).tableFault},
	Regular: {name: "regular", holds: Constraint.regularHolds},
	MDD:     {name: "mdd", holds: Constraint.mddHolds, signature: "XK", fault: (*Constraint).mddFault},

	BinPacking:        {name: "bin_packing", holds: Constraint.binPackingHolds},
	Count:             {name: "count", holds: Constraint.countHolds, trait: Function},
	NValue:            {name: "nvalue", holds: Constraint.nValueHolds, trait: Function | Commutative, signature: "xX"},
	GlobalCardinality: {name: "global_cardinality", holds: Constraint.cardinalityHolds},

	LexLess:      {name: "lex_less", holds: Constraint.lexHolds},
	LexLessEq:    {name: "lex_lesseq", holds: Constraint.lexHolds},
	ValuePrecede: {name: "value_precede", holds: Constraint.precedenceHolds, signature: "XK"},

	Sequence: {name: "sequence", holds: Constraint.sequenceHolds, signature: sequenceSignature, fault: (*Constraint).sequenceFault},

	Reachable: {name: "reachable", holds: Constraint.reachableHolds, signature: rootedSignature, fault: (*Constraint).subgraphFault},
	Connected: {name: "connected", holds: Constraint.componentsHold, signature: subgraphSignature, fault: (*Constraint).subgraphFault},
	Forest:    {name: "forest", holds: Constraint.componentsHold, signature: subgraphSignature, fault: (*Constraint).subgraphFault},
	Acyclic:   {name: "acyclic", holds: Constraint.acyclicHolds, signature: subgraphSignature, fault: (*Constraint).subgraphFault},

	Tour:   {name: "tour", holds: Constraint.networkHolds, signature: networkSignature, fault: (*Constraint).networkFault},
	Routes: {name: "routes", holds: Constraint.networkHolds, signature: networkSignature, fault: (*Constraint).networkFault},
})

// byKind turns a map, in which the linter sees a missing kind, into an array, which is faster.
func byKind(rows map[Kind]kindRow) (array [NumKinds]kindRow) {
	for kind, row := range rows {
		array[kind] = row
	}
	return array
}

func (k Kind) String() string { return kinds[k].name }

// Is reports whether k has any of the given traits.
func (k Kind) Is(t Trait) bool { return kinds[k].trait&t != 0 }

// Signature returns the layout of the arguments of k, or "" if it has one of its own.
func (k Kind) Signature() string { return kinds[k].signature }

// Fault says what is wrong with the arguments of a constraint whose kind has a signature, or "".
func (c *Constraint) Fault() string {
	if fault := kinds[c.Kind].fault; fault != nil {
		return fault(c)
	}
	return ""
}

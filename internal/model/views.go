package model

// A view names the parts of a constraint of some kinds. It shares their memory.

// Tasks is a Cumulative, Disjunctive or DisjunctiveStrict, or a Sequence without its set-up times.
type Tasks struct {
	Starts, Durations, Present []Var
	Demands                    []Var // nil if each is 1
	Capacity                   Var
}

// Demand returns that of the ith task.
func (t *Tasks) Demand(i int) Var {
	if t.Demands == nil {
		return True
	}
	return t.Demands[i]
}

// Tasks returns the view of a constraint on a resource.
func (c *Constraint) Tasks() Tasks {
	if c.Kind == Cumulative { // the others have only starts, durations and presences
		tasks := c.Vars[1:]
		return Tasks{part(tasks, 0, 4), part(tasks, 1, 4), part(tasks, 3, 4), part(tasks, 2, 4), c.Vars[0]}
	}
	return Tasks{part(c.Vars, 0, 3), part(c.Vars, 1, 3), part(c.Vars, 2, 3), nil, True}
}

// part returns the ith of n equal parts.
func part(vars []Var, i, n int) []Var {
	size := len(vars) / n
	return vars[i*size : (i+1)*size : (i+1)*size]
}

// Boxes is a Diffn or DiffnNonstrict.
type Boxes struct{ X, Y, Widths, Heights []Var }

// Boxes returns the view of a constraint on boxes.
func (c *Constraint) Boxes() Boxes {
	return Boxes{part(c.Vars, 0, 4), part(c.Vars, 1, 4), part(c.Vars, 2, 4), part(c.Vars, 3, 4)}
}

// Lookup is an Element or ConstElement: Result is the cell at Index, counted from First.
type Lookup struct {
	Result, Index Var
	First         int64
	Cells         []Var   // of an Element
	Constants     []int64 // of a ConstElement
}

// Len returns the number of cells.
func (l *Lookup) Len() int { return len(l.Cells) + len(l.Constants) }

// Lookup returns the view of an element constraint.
func (c *Constraint) Lookup() Lookup { return Lookup{c.Vars[0], c.Vars[1], c.K, c.Vars[2:], c.Ints} }

// Lookup2D is an Element2D.
type Lookup2D struct {
	Result, Row, Column          Var
	FirstRow, FirstColumn, Width int64
	Cells                        []Var // by rows
}

// Lookup2D returns the view of an Element2D.
func (c *Constraint) Lookup2D() Lookup2D {
	return Lookup2D{c.Vars[0], c.Vars[1], c.Vars[2], c.Ints[0], c.Ints[1], c.Ints[2], c.Vars[3:]}
}

// Inversion is an Inverse.
type Inversion struct {
	F, G           []Var
	FirstF, FirstG int64
}

// Inversion returns the view of an Inverse.
func (c *Constraint) Inversion() Inversion {
	return Inversion{part(c.Vars, 0, 2), part(c.Vars, 1, 2), c.Ints[0], c.Ints[1]}
}

// Automaton is a Regular.
type Automaton struct {
	Word                                []Var
	States, Symbols, FirstSymbol, Start int64
	Transitions, Accepting              []int64
}

// Automaton returns the view of a Regular.
func (c *Constraint) Automaton() Automaton {
	end := 4 + c.Ints[0]*c.Ints[1]
	return Automaton{c.Vars, c.Ints[0], c.Ints[1], c.Ints[2], c.Ints[3], c.Ints[4:end], c.Ints[end:]}
}

// Packing is a BinPacking.
type Packing struct {
	Bins, Loads []Var
	Weights     []int64
	First       int64
}

// Packing returns the view of a BinPacking.
func (c *Constraint) Packing() Packing {
	return Packing{c.Vars[:len(c.Ints)], c.Vars[len(c.Ints):], c.Ints, c.K}
}

// Counting is a Count: Total of Items equal Value.
type Counting struct {
	Total, Value Var
	Items        []Var
}

// Counting returns the view of a Count.
func (c *Constraint) Counting() Counting { return Counting{c.Vars[0], c.Vars[1], c.Vars[2:]} }

// Cardinality is a GlobalCardinality.
type Cardinality struct {
	Counts, Items []Var
	Values        []int64
}

// Cardinality returns the view of a GlobalCardinality.
func (c *Constraint) Cardinality() Cardinality {
	return Cardinality{c.Vars[:len(c.Ints)], c.Vars[len(c.Ints):], c.Ints}
}

// Words returns the two sides of a LexLess or LexLessEq.
func (c *Constraint) Words() (first, second []Var) { return c.Vars[:c.K], c.Vars[c.K:] }

// Function returns the result and the arguments of a kind that is a Function.
func (c *Constraint) Function() (result Var, arguments []Var) { return c.Vars[0], c.Vars[1:] }

const subgraphSignature, rootedSignature, sequenceSignature = "BBKK", "BBKKB", "XXBKkK"

// Subgraph is a Reachable, Connected, Forest or Acyclic.
type Subgraph struct {
	Nodes, Edges []Var
	Tails, Heads []int64
	Roots        []Var // of a Reachable
}

// Subgraph returns the view of a constraint on a subgraph.
func (c *Constraint) Subgraph() Subgraph {
	if c.Kind == Reachable {
		a := c.split(rootedSignature)
		return Subgraph{a[0].Vars, a[1].Vars, a[2].Ints, a[3].Ints, a[4].Vars}
	}
	a := c.split(subgraphSignature)
	return Subgraph{a[0].Vars, a[1].Vars, a[2].Ints, a[3].Ints, nil}
}

// Sequencing is a Sequence.
type Sequencing struct {
	Starts, Durations, Present []Var
	Families, Setups           []int64
	NumFamilies                int64
}

// Sequence returns the view of a Sequence.
func (c *Constraint) Sequence() Sequencing {
	a := c.split(sequenceSignature)
	return Sequencing{a[0].Vars, a[1].Vars, a[2].Vars, a[3].Ints, a[5].Ints, a[4].Ints[0]}
}

// Setup returns the time that one task needs after another.
func (v Sequencing) Setup(earlier, later int) int64 {
	return v.Setups[v.Families[earlier]*v.NumFamilies+v.Families[later]]
}

const networkSignature = "kBKK"

// Network is a Tour or Routes.
type Network struct {
	Nodes        int
	Arcs         []Var
	Tails, Heads []int64
	HasDepot     bool
}

// Network returns the view of a constraint on arcs.
func (c *Constraint) Network() Network {
	a := c.split(networkSignature)
	return Network{int(a[0].Ints[0]), a[1].Vars, a[2].Ints, a[3].Ints, c.Kind == Routes}
}

// ArcsBy lists the arcs at each node, given their tails or their heads.
func (g Network) ArcsBy(ends []int64) [][]int32 {
	lists := make([][]int32, g.Nodes)
	for i, n := range ends {
		lists[n] = append(lists[n], int32(i))
	}
	return lists
}

package evaluate

import (
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// NodeID is the place of a node. A node comes after those that it depends on.
type NodeID int32

// noNode is a node that nothing reads or writes.
const noNode NodeID = 0

// source says how a node gets its sum.
type source uint8

const (
	summed   source = iota // each change of a term is added
	lookedUp               // likewise, but the sum is an index into a table
	computed               // the result of a function, from scratch
	measured               // the distance of a constraint from holding, from scratch
	slack                  // the best value that some checks allow
)

// node is the part of a constraint that moves touch. It fills one cache line.
type node struct {
	sum, lo, hi int64
	violation   int64
	weight      float64
	guard       model.Var // of a check
	output      model.Var // False for a check
	feeds       NodeID    // the slack that this check bounds
	index       int32     // into tables, slackRows or definitions, by its source
	source      source
	outside     bool // the sum must be outside lo..hi
	isIff       bool // the guard is tied both ways
	isTruth     bool // the output says whether the sum is as it must be
	holed       bool // the output has holes
	isEager     bool // it reads only a decision or two, so it need not wait in the queue
}

// maxViolation keeps the differences of violations exact in floating point.
const maxViolation = 1 << 40

func (n *node) distance(sum int64) int64 {
	var distance uint64
	if sum < n.lo {
		distance = uint64(n.lo - sum)
	} else if sum > n.hi {
		distance = uint64(sum - n.hi)
	}
	if n.outside {
		return 1 - int64(min(distance, 1))
	}
	return int64(min(distance, maxViolation))
}

// violationAt returns that of a check with a given sum.
func (n *node) violationAt(sum int64, values model.Solution) int64 {
	distance := n.distance(sum)
	switch {
	case n.guard == model.True || values.Value(n.guard) == 1:
		return distance
	case n.isIff && distance == 0:
		return 1
	}
	return 0
}

// detail is the rest of a node.
type detail struct {
	firstTerm  int32
	constraint model.ConstraintID
	place      int32   // among the violated, plus one
	tally      int32   // of a total, plus one
	unit       float32 // the reciprocal of a usual violation
}

// edge leads from a variable to a node that reads it, or as an item, to a tally.
type edge struct {
	weight int64
	to     NodeID
	kind   edgeKind
}

type edgeKind uint8

const (
	asTerm edgeKind = iota
	asArgument
	asExtreme // of a maximum, with weight 1, or a minimum, with weight -1
	asItem
)

// tally adds the weight of each item to the node of the value that it takes.
type tally struct {
	items  []structure.Term
	first  int64
	totals []NodeID
}

func (t *tally) total(value int64) NodeID {
	if i := uint64(value - t.first); i < uint64(len(t.totals)) {
		return t.totals[i]
	}
	return noNode
}

// network is the nodes and the links between them.
type network struct {
	nodes   []node
	details []detail         // with one more at the end
	terms   []structure.Term // what the nodes read, without their guards
	edges   []edge
	starts  []int32 // by variable, into edges

	tallies     []tally
	tables      [][]int64
	slackRows   [][]NodeID
	rising      []bool // by slack: its rows push it up
	definitions []*structure.Definition

	// By variable: the node that defines it, or the move that makes its literal true.
	definer []NodeID
	owner   []owner
	// bounded are the nodes whose range holds the objective to a target.
	bounded []NodeID
	swaps
}

// owner ties a variable to a decision.
type owner struct {
	decision Decision // plus one
	option   int32
}

func (w *network) edgesOf(v model.Var) []edge { return w.edges[w.starts[v]:w.starts[v+1]] }

func (w *network) termsOf(id NodeID) []structure.Term {
	return w.terms[w.details[id].firstTerm:w.details[id+1].firstTerm]
}

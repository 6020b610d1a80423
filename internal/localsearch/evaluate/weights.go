package evaluate

// The weights may only change right after a commit or an undo.

// Weight returns what each unit of a node's violation adds to the penalty.
func (e *Evaluator) Weight(id NodeID) float64 { return e.nodes[id].weight }

// SetWeight changes the weight of a node.
func (e *Evaluator) SetWeight(id NodeID, weight float64) { e.nodes[id].weight = weight }

// Unit returns the weight at which a usual violation of a node costs 1. It is the first weight.
func (e *Evaluator) Unit(id NodeID) float64 { return float64(e.details[id].unit) }

// Violation returns how far a node is from holding.
func (e *Evaluator) Violation(id NodeID) int64 { return e.nodes[id].violation }

// NumNodes returns the number of nodes.
func (e *Evaluator) NumNodes() int { return len(e.nodes) }

// ScaleWeights multiplies every weight, and then adds a multiple of its unit.
func (e *Evaluator) ScaleWeights(factor, units float64) {
	for id := range e.nodes {
		e.nodes[id].weight = factor*e.nodes[id].weight + units*float64(e.details[id].unit)
	}
	e.work += len(e.nodes)
}

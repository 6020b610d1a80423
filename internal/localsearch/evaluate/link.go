package evaluate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file joins the nodes that have been built, and works them out for the first time.

// link lists the edges by variable.
func (b *builder) link() {
	b.starts = make([]int32, len(b.Values)+1)
	b.eachEdge(func(v model.Var, _ edge) { b.starts[v]++ })
	for v := range b.Values {
		b.starts[v+1] += b.starts[v]
	}
	b.edges = make([]edge, b.starts[len(b.Values)])
	b.eachEdge(func(v model.Var, e edge) {
		b.starts[v]--
		b.edges[b.starts[v]] = e
	})
}

func (b *builder) eachEdge(visit func(model.Var, edge)) {
	for id := NodeID(1); int(id) < len(b.nodes); id++ {
		b.o.Poll()
		n, link := &b.nodes[id], b.edgeInto(id)
		for _, t := range b.termsOf(id) {
			if link.kind == asTerm {
				link.weight = t.Weight
			}
			visit(t.Var, link)
		}
		if b.o.IsOpen(n.guard) {
			visit(n.guard.Base(), edge{to: id})
		}
	}
	for i, t := range b.tallies {
		for _, item := range t.items {
			visit(item.Var, edge{item.Weight, NodeID(i), asItem})
		}
	}
}

func (b *builder) edgeInto(id NodeID) edge {
	switch b.nodes[id].source {
	case computed:
		c := b.o.Model.Constraint(b.details[id].constraint)
		if (c.Kind == model.Maximum || c.Kind == model.Minimum) && !slices.ContainsFunc(c.Vars, b.isOpenNegation) {
			return edge{extremeSign(c.Kind), id, asExtreme}
		}
		return edge{to: id, kind: asArgument}
	case measured:
		return edge{to: id, kind: asArgument}
	default:
		return edge{to: id}
	}
}

func (b *builder) isOpenNegation(v model.Var) bool { return v.Negated() && b.o.IsOpen(v) }

func extremeSign(kind model.Kind) int64 {
	if kind == model.Minimum {
		return -1
	}
	return 1
}

// evaluateAll works out every node for the first time.
func (e *Evaluator) evaluateAll() {
	for v, value := range e.Values {
		for _, edge := range e.edgesOf(model.Var(v)) {
			switch edge.kind {
			case asTerm:
				e.nodes[edge.to].sum += edge.weight * value
			case asItem:
				e.nodes[e.tallies[edge.to].total(value)].sum += edge.weight
			case asArgument, asExtreme:
			}
		}
	}
	for id := NodeID(1); int(id) < len(e.nodes); id++ {
		e.pending.push(id)
	}
	for e.pending.size > 0 {
		e.o.Poll()
		id := e.pending.first()
		e.update(id, &e.nodes[id])
		e.pending.remove(id)
		e.Commit()
	}
}

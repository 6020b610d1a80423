package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// findDepots marks the nodes at which every quantity that grows starts afresh, and those tied to them.
func (r *Routes) findDepots() {
	r.IsDepot = make([]bool, r.Nodes)
	growing := 0
	for _, q := range r.Quantities {
		if !slices.ContainsFunc(q.Transits, func(t int64) bool { return t != 0 && t != Unrelated }) {
			continue
		}
		least, greatest := q.span()
		for i, v := range q.vars {
			afresh := v == model.False || q.Carries[i] == 0 || q.Lo[i] == q.Hi[i] && (q.Lo[i] == least || q.Lo[i] == greatest)
			r.IsDepot[i] = afresh && (growing == 0 || r.IsDepot[i])
		}
		growing++
	}
	r.demoteCustomers()
	isStart := slices.Clone(r.IsDepot)
	for tail := range Node(r.Nodes) {
		if head, ok := r.OnlyHead(tail); ok && (isStart[tail] || isStart[head]) {
			r.IsDepot[tail], r.IsDepot[head] = true, true
		}
	}
}

// demoteCustomers unmarks the few nodes that can only be first on a route, or last. They look like depots,
// since presolve fixes their quantities.
func (r *Routes) demoteCustomers() {
	var oneSided []Node
	twoSided := 0
	for n := range Node(r.Nodes) {
		entered, left := false, false
		for other := Node(0); r.IsDepot[n] && int(other) < r.Nodes; other++ {
			entered = entered || !r.IsDepot[other] && r.Cost(other, n) < r.Penalty
			left = left || !r.IsDepot[other] && r.Cost(n, other) < r.Penalty
		}
		if entered && left {
			twoSided++
		} else if r.IsDepot[n] {
			oneSided = append(oneSided, n)
		}
	}
	for _, n := range oneSided {
		r.IsDepot[n] = len(oneSided) > twoSided
	}
}

func (q *Quantity) span() (least, greatest int64) { return slices.Min(q.Lo), slices.Max(q.Hi) }

// OnlyHead returns the successor of a node, if it has no choice.
func (r *Routes) OnlyHead(tail Node) (head Node, ok bool) {
	for other, i := range r.From(tail) {
		if cost := r.Costs[i]; cost < r.Penalty && ok {
			return 0, false
		} else if cost < r.Penalty {
			head, ok = other, true
		}
	}
	return head, ok && head != tail
}

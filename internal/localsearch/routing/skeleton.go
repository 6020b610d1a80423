package routing

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// skeleton returns a tour through the depots alone, or through one node if there are none.
func skeleton(r *structure.Routes) []node {
	chains := depotChains(r)
	if len(chains) == 0 {
		for n := range node(r.Nodes) {
			if r.Cost(n, n) >= r.Penalty {
				return []node{n}
			}
		}
		return []node{0}
	}
	var list []node
	for at := 0; len(chains) > 0; {
		if at >= 0 {
			list = append(list, chains[at]...)
		} else {
			at = 0
			list = slices.Insert(list, placeFor(r, chains[0], list), chains[0]...)
		}
		chains = slices.Delete(chains, at, at+1)
		at = slices.IndexFunc(chains, func(chain []node) bool { return mayFollow(r, list[len(list)-1], chain[0]) })
	}
	return list
}

// placeFor returns where in a list a chain fits, or else its end.
func placeFor(r *structure.Routes, chain, list []node) int {
	for i := 1; i < len(list); i++ {
		if mayFollow(r, list[i-1], chain[0]) && mayFollow(r, chain[len(chain)-1], list[i]) {
			return i
		}
	}
	return len(list)
}

// depotChains groups the depots that have no choice but to follow each other.
func depotChains(r *structure.Routes) (chains [][]node) {
	follows, isTaken := make([]bool, r.Nodes), make([]bool, r.Nodes)
	for n := range node(r.Nodes) {
		if head, ok := r.OnlyHead(n); ok && r.IsDepot[n] {
			follows[head] = true
		}
	}
	for _, firstOnly := range [2]bool{true, false} { // the second pass breaks cycles
		for n := range node(r.Nodes) {
			var chain []node
			for at, ok := n, !firstOnly || !follows[n]; ok && r.IsDepot[at] && !isTaken[at]; at, ok = r.OnlyHead(at) {
				chain, isTaken[at] = append(chain, at), true
			}
			if chain != nil {
				chains = append(chains, chain)
			}
		}
	}
	return chains
}

func mayFollow(r *structure.Routes, tail, head node) bool {
	return r.Cost(tail, head) < r.Penalty && !slices.ContainsFunc(r.Quantities, func(q structure.Quantity) bool {
		return q.Carries[tail]*q.Lo[tail]+r.Transit(&q, tail, head) > q.Hi[head]
	})
}

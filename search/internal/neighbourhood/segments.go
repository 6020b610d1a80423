package neighbourhood

import (
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// freeingSegments keeps the arcs of each circuit but for a few stretches of its tour.
func freeingSegments(s *tree.Search, circuits [][]intvars.Var) Generator {
	return func(c *tree.Scope, share float64) {
		for _, next := range circuits {
			free := make([]bool, len(next))
			segments := 1 + s.Random.IntN(4)
			for range segments {
				node := s.Random.IntN(len(next))
				for range (count(share, len(next)) + segments - 1) / segments {
					free[node] = true
					if successor := s.Best.Value(next[node]); successor != int64(node) && uint64(successor) < uint64(len(next)) {
						node = int(successor)
					} else {
						node = s.Random.IntN(len(next))
					}
				}
			}
			for node, x := range next {
				if !free[node] {
					c.Fixed = append(c.Fixed, x)
				}
			}
		}
	}
}

package problem

import "github.com/lcgsolve/lcgsolve/internal/engine"

// Listener is how a search talks to its caller. A method that returns false stops the search.
type Listener interface {
	// Solution is given each solution, or each better one. The snapshot is valid during the call.
	Solution(solution *engine.Snapshot) bool
	// Tick is called after every TickWork of work, at any node.
	Tick() bool
	// AtRoot is called between runs. It may add clauses, and have the searcher adopt a solution.
	AtRoot()
}

// TickWork is the work between two calls of Listener.Tick: about a millisecond.
const TickWork = 1 << 16

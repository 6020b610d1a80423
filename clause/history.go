package clause

import (
	"slices"
	"sort"
)

// The changes of one side form a linked list, newest first. That is nearly always short, but bounds
// that chase each other make it so long that a walk for each step of an analysis would be quadratic.
// So a walk of more than shortWalk steps goes on by binary search, in an index that is made on demand.
const shortWalk = 32

// histories holds, for each side with a long list, the indices of its changes in rising order.
type histories struct {
	bySide map[Side][]int32
	// intact is the number of changes that have not been undone since bySide was last used.
	intact int32
}

// newestChange returns the newest change of a side, from index i back, that is early enough.
func (t *trail) newestChange(side Side, i int32, isEarly func(*change) bool) int32 {
	history := t.historyTo(side, i)
	early := sort.Search(len(history), func(k int) bool { return !isEarly(&t.changes[history[k]]) })
	if early == 0 {
		return noChange
	}
	return history[early-1]
}

// historyTo returns the changes of a side up to index i, which is one of them.
func (t *trail) historyTo(side Side, i int32) []int32 {
	t.dropUndoneHistory()
	history := t.histories.bySide[side]
	known := len(history)
	for j := i; j != noChange && (known == 0 || j > history[known-1]); j = t.changes[j].previous {
		history = append(history, j)
	}
	slices.Reverse(history[known:])
	t.histories.bySide[side] = history
	end, _ := slices.BinarySearch(history, i+1)
	return history[:end]
}

func (t *trail) dropUndoneHistory() {
	h := &t.histories
	if h.bySide == nil {
		h.bySide = map[Side][]int32{}
	}
	if h.intact != allIntact {
		for side, history := range h.bySide {
			kept, _ := slices.BinarySearch(history, h.intact)
			h.bySide[side] = history[:kept]
		}
	}
	h.intact = allIntact
}

const allIntact = 1<<31 - 1

package lists

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestListsBehaveLikeSlices(t *testing.T) {
	const keys = 20
	random := rand.New(rand.NewPCG(1, 1))
	var lists Lists[int32, int]
	var want [keys][]int
	lists.Extend(keys)
	for step := range 20_000 {
		if step%5000 == 4999 {
			for key := range int32(keys) {
				want[key] = want[key][:len(want[key])/50]
				lists.Truncate(key, len(want[key]))
			}
			before := len(lists.items)
			lists.Compact()
			require.Less(t, len(lists.items), before)
		} else {
			key := random.Int32N(keys)
			lists.Push(key, step)
			want[key] = append(want[key], step)
		}
		if step%500 == 0 {
			for key, list := range want {
				require.True(t, slices.Equal(list, lists.Get(int32(key))), "step %d, key %d", step, key)
			}
		}
	}
}

func TestResizeKeepsItemsAndAddsZeros(t *testing.T) {
	assert.Equal(t, []int{1, 2, 0, 0}, Resize([]int{1, 2}, 4))
	assert.GreaterOrEqual(t, cap(Reserve([]int{1, 2}, 100)), 102)
}

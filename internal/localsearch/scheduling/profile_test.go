package scheduling

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAProfileAgreesWithOneCellForEachTime(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var p profile
		p.reset(4)
		room := slices.Repeat([]int64{4}, 400)
		for range 40 {
			from, duration, demand := random.Int64N(60), 1+random.Int64N(6), 1+random.Int64N(4)
			want := from
			for slices.Min(room[want:want+duration]) < demand {
				want++
			}
			got, _ := p.earliest(from, duration, demand)
			require.Equal(t, want, got)
			p.take(got, duration, demand)
			for time := range duration {
				room[got+time] -= demand
			}
		}
	}
}

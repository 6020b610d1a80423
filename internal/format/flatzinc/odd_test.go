package flatzinc_test

import (
	"errors"
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
	"github.com/lcgsolve/lcgsolve/lcg"
)

var (
	numCases  = flag.Uint64("cases", 1000, "calls with odd arguments")
	firstCase = flag.Uint64("first", 0, "the seed of the first call")
)

// A fuzzer of bytes seldom makes a call that is well formed, but has an extreme number or an empty array.
func TestOddArgumentsAreRefusedOrSolvedExactly(t *testing.T) {
	calls, solved := everyKind(t), 0
	item, array := regexp.MustCompile(`-?\b\d+\b|\b[xyz]\b`), regexp.MustCompile(`\[[^\]]*\]`)
	odd := strings.Fields(`x y z 0 1 -1 2 -2 3 5 64 2147483647 -2147483648 4294967296 2305843009213693952 -2305843009213693952
		4611686018427387902 -4611686018427387902 9223372036854775807 -9223372036854775807 -9223372036854775808`)
	for seed := *firstCase; seed < *firstCase+*numCases; seed++ {
		random := rand.New(rand.NewPCG(seed, 1))
		call := calls[random.IntN(len(calls))]
		for range 1 + random.IntN(3) {
			pattern, with := item, odd[random.IntN(len(odd))]
			if random.IntN(6) == 0 {
				pattern, with = array, []string{"[]", "[" + with + "]"}[random.IntN(2)]
			}
			if places := pattern.FindAllStringIndex(call, -1); places != nil {
				at := places[random.IntN(len(places))]
				call = call[:at[0]] + with + call[at[1]:]
			}
		}
		text := withConstraint(call)
		m, err := lcg.Read(t.Context(), "m.fzn", strings.NewReader(text))
		if err != nil {
			continue
		}
		solutions, outcome := m.Solutions(t.Context(), &lcg.Options{NoLearning: random.IntN(2) == 0, NoPresolve: random.IntN(2) == 0})
		var found []lcg.Result
		require.NotPanics(t, func() { found = slices.Collect(solutions) }, "seed %d: %s", seed, call)
		if _, err := outcome(); !errors.Is(err, lcg.ErrOverflow) {
			require.NoError(t, err, "seed %d: %s", seed, call)
			require.Equal(t, len(enumerate.Outputs(read(t, text))), len(found), "seed %d: %s", seed, call)
			solved++
		}
	}
	t.Logf("%d calls were solved", solved)
	require.GreaterOrEqual(t, solved, int(*numCases/4))
}

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/printed"
)

func TestScheduleDrawsTheOnlyBestPlan(t *testing.T) {
	jobs := [][]step{{{saw, 1}, {lathe, 3}}, {{saw, 3}, {lathe, 1}}}
	starts, makespan, err := schedule(t.Context(), jobs, 2)
	require.NoError(t, err)
	assert.Equal(t, [][]int64{{0, 1}, {1, 4}}, starts)
	assert.Equal(t, "saw   |ABBB.|\nlathe |.AAAB|\n", gantt([]string{"saw", "lathe"}, jobs, starts, makespan))
}

func TestMainPrintsTheOptimum(t *testing.T) {
	assert.Contains(t, printed.By(t, main), "all jobs are done at 24\n")
}

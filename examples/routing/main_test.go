package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/printed"
	"github.com/lcgsolve/lcgsolve/lcg"
)

func TestCapacitySplitsNeighbours(t *testing.T) {
	customers := []stop{{"a", 5, 0, 3}, {"b", 6, 0, 3}, {"c", 1, 0, 2}, {"d", 7, 0, 1}}
	routes, result, err := route(t.Context(), customers, 2, 5)
	require.NoError(t, err)
	assert.Equal(t, lcg.Optimal, result.Status)
	assert.EqualValues(t, 2*5+2*7, result.Objective)
	var served []string
	for _, names := range routes {
		served = append(served, strings.Join(slices.Sorted(slices.Values(names)), ""))
	}
	assert.ElementsMatch(t, []string{"ac", "bd"}, served)

	_, result, err = route(t.Context(), customers, 2, 4)
	require.NoError(t, err)
	assert.Equal(t, lcg.Infeasible, result.Status)
}

func TestMainPrintsTheOptimum(t *testing.T) {
	assert.Contains(t, printed.By(t, main), "distance 96\nthe plan is optimal\n")
}

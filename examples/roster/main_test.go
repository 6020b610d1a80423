package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/printed"
)

func ward() []nurse {
	return []nurse{{"A", early, nil}, {"B", early, nil}, {"C", late, nil}, {"D", night, nil}, {"E", night, nil}}
}

func TestPlanCoversEveryShift(t *testing.T) {
	text, err := plan(t.Context(), ward())
	require.NoError(t, err)
	assert.Contains(t, text, "19 shifts go to", "C can take only five of the seven late shifts")
	for _, shift := range shiftNames {
		assert.Equal(t, len(dayNames), strings.Count(text, shift), shift)
	}
}

func TestPlanExplainsAnImpossibleWeek(t *testing.T) {
	nurses := ward()
	nurses[0].leave, nurses[1].leave, nurses[3].leave = []int{0, 2}, []int{2}, []int{2}
	text, err := plan(t.Context(), nurses)
	require.NoError(t, err)
	assert.Equal(t, `This week cannot be staffed:
  A is on leave on Wed
  B is on leave on Wed
  D is on leave on Wed
  Wed early needs a nurse
  Wed late needs a nurse
  Wed night needs a nurse
`, text)
}

func TestMainPrintsTheOptimum(t *testing.T) {
	assert.Contains(t, printed.By(t, main), "19 shifts go to a nurse who prefers them")
}

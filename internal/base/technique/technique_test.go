package technique

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachTechniqueIsFoundByItsOwnWord(t *testing.T) {
	for id := None + 1; id < Count; id++ {
		require.Regexp(t, "^[a-z]+$", id.String())
		set, err := Parse(id.String(), AllBut(0))
		require.NoError(t, err)
		assert.Equal(t, Of(id), set)
	}
}

func TestAFamilyTakesItsMembersAlong(t *testing.T) {
	on := AllBut(Of(Neighbourhoods, VSIDS))
	assert.False(t, on.Has(WindowNeighbourhood))
	assert.True(t, on.Has(GomoryCuts))
	assert.True(t, on.Has(VSIDS), "it is essential")
}

func TestNestedTechniquesShareTheCredit(t *testing.T) {
	var work int64
	l := NewLedger(0, func() int64 { return work })
	l.Run(Neighbourhoods, func() {
		work += 3
		l.Run(RINS, func() {
			work += 4
			l.NoteSolution(1)
			assert.Equal(t, RINS, l.Running())
		})
	})
	assert.Equal(t, Tally{Runs: 1, Work: 7, Solutions: 1}, l.Tallies[Neighbourhoods])
	assert.Equal(t, Tally{Runs: 1, Work: 4, Solutions: 1}, l.Tallies[RINS])
}

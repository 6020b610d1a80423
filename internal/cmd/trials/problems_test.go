package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

func TestEachProblemHasItsFormatAndSize(t *testing.T) {
	const size = 200_000
	for _, f := range formats() {
		text := f.ofSize(size)
		assert.InEpsilon(t, size, len(text), 0.3, f.name)
		m, err := lcg.Read(t.Context(), "problem", bytes.NewReader(text))
		require.NoError(t, err)
		assert.Equal(t, f.name, m.Format().String())
	}
}

func TestTheChaseStaysAtTheRoot(t *testing.T) {
	m, err := lcg.Read(t.Context(), "problem", strings.NewReader(chase))
	require.NoError(t, err)
	result, err := m.Solve(t.Context(), &lcg.Options{WorkLimit: 1, NoPresolve: true})
	require.NoError(t, err)
	assert.Equal(t, lcg.Unknown, result.Status)
	assert.Zero(t, result.Stats.Decisions)
}

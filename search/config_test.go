package search

import (
	"encoding"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
)

func roundTrip[T encoding.TextMarshaler, P interface {
	*T
	encoding.TextUnmarshaler
}](t *testing.T, value T) {
	t.Helper()
	text, err := value.MarshalText()
	require.NoError(t, err)
	require.NotEmpty(t, text)
	var read T
	require.NoError(t, P(&read).UnmarshalText(text))
	assert.Equal(t, value, read)
}

func TestEveryChoiceHasItsOwnName(t *testing.T) {
	for order := range FewestNogoods + 1 {
		roundTrip(t, order)
	}
	for order := range BestBound + 1 {
		roundTrip(t, order)
	}
	for partial := range FPMS + 1 {
		roundTrip(t, partial)
	}
	for set := range AllTechniques + 1 {
		roundTrip(t, set)
	}
	roundTrip(t, Restart{GeometricRestart, 3, 1.1, true, true})
	roundTrip(t, Parameters{Decay: 0.5, Queue: -1, PlainCutoff: true, UpperWeight: -1})
}

func TestNamesAreRead(t *testing.T) {
	var order VarOrder
	require.NoError(t, order.UnmarshalText([]byte("dom_w_deg")))
	assert.Equal(t, DomWDeg, order)
	var set Techniques
	require.NoError(t, set.UnmarshalText([]byte("all,-lns")))
	assert.Equal(t, AllTechniques&^Neighbourhoods, set)
	assert.EqualError(t, new(Partial).UnmarshalText([]byte("x")), `unknown partial assignment "x": the choices are none, gpa, rgpa, fpms`)
	assert.ErrorContains(t, set.UnmarshalText([]byte("lns,")), "lp, all, none")
}

func TestRestartsAreRead(t *testing.T) {
	for text, want := range map[string]Restart{
		"none":              {Kind: NoRestart},
		"luby":              {Kind: LubyRestart},
		"luby:n:reset":      {Kind: LubyRestart, Scale: 1, PerDecision: true, Reset: true},
		"geometric:100:1.5": {Kind: GeometricRestart, Scale: 100, Base: 1.5},
	} {
		var got Restart
		require.NoError(t, got.UnmarshalText([]byte(text)))
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "lubi", "none:1", "none:reset", "luby:", "luby:0", "luby:-1", "luby:1:2", "geometric:1:0.5", "geometric:1:NaN", "geometric:1:2:3"} {
		assert.Error(t, new(Restart).UnmarshalText([]byte(text)), text)
	}
}

func TestBadParametersAreRefused(t *testing.T) {
	for text, reason := range map[string]string{
		"decay=2": "must be from", "decay": "must be a number", "blocks=2.5": "whole number", "gamma=1": "the choices are decay,",
	} {
		assert.ErrorContains(t, new(Parameters).UnmarshalText([]byte(text)), reason)
	}
}

func TestValidateGivesTheReason(t *testing.T) {
	none := Restart{Kind: NoRestart}
	for _, c := range []struct {
		config Config
		mode   intvars.Mode
		reason string
	}{
		{Config{VarOrder: VSIDS}, intvars.NoLearning, "needs learning"},
		{Config{VarOrder: VSIDS, ValueOrder: BestBound}, intvars.Learning, "cannot take the value order bivs"},
		{Config{Partial: RGPA, Restart: none}, intvars.Learning, "needs restarts"},
		{Config{RestartNogoods: true, Restart: none}, intvars.NoLearning, "need restarts"},
		{Config{RestartNogoods: true}, intvars.Learning, "without learning"},
		{Config{VarOrder: 200}, intvars.Learning, "unknown variable order"},
		{Config{Emphasis: 1 << 15}, intvars.Learning, "unknown technique"},
		{Config{Parameters: Parameters{Share: math.NaN()}}, intvars.Learning, "share"},
	} {
		assert.ErrorContains(t, c.config.Validate(c.mode), c.reason)
	}
	assert.NoError(t, Config{}.Validate(intvars.NoLearning))
	assert.NoError(t, Config{Partial: FPMS, Restart: none}.Validate(intvars.NoLearning))
	assert.NoError(t, Config{Partial: GPA}.Validate(intvars.NoLearning), "it brings its own restarts")
}

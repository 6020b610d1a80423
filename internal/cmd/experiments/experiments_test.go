package main

import (
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

func TestLatinSquare(t *testing.T) {
	square, symbols := latinSquare(7, rand.New(rand.NewPCG(1, 2))), []int{0, 1, 2, 3, 4, 5, 6}
	for i, row := range square {
		var column []int
		for _, other := range square {
			column = append(column, other[i])
		}
		assert.ElementsMatch(t, symbols, row)
		assert.ElementsMatch(t, symbols, column)
	}
	assert.Equal(t, holes(7), strings.Count(quasigroup(7, rand.New(rand.NewPCG(1, 2))), "var 0..6"))
}

func TestVerdicts(t *testing.T) {
	assert.InDelta(t, 11./1024, duel{wins: 9, losses: 1}.chance(), 1e-12)
	assert.Equal(t, "**holds**", duel{wins: 5, ties: 20}.verdict())
	assert.Equal(t, "ahead, but within chance", duel{wins: 7, losses: 3}.verdict())
	assert.Equal(t, "**does not hold**", duel{ties: 4}.verdict())
	assert.Equal(t, "**does not hold: the reverse does**", duel{wins: 1, losses: 9}.verdict())
}

func TestAnInstanceGoesToTheMajorityOfSeeds(t *testing.T) {
	c := papers(learning)[0].claims[0]
	var runs []results.Run
	for file, costs := range map[string][2][]int64{"won": {{1, 1, 9}, {2, 2, 2}}, "tied": {{1, 2, 3}, {3, 2, 1}}, "also won": {{1, 2, 2}, {2, 2, 2}}} {
		for i, s := range []setting{c.better, c.worse} {
			for seed, cost := range costs[i] {
				runs = append(runs, results.Run{
					Key:    results.Key{File: file, Setting: s.label(), Seed: results.Seed(seed), Limits: results.Limits{Milliseconds: 1000}},
					Answer: results.Answer{Goal: results.Minimize, Status: results.Feasible, Solutions: []results.Solution{{Objective: &cost}}},
				})
			}
		}
	}
	assert.Contains(t, options{}.document(runs), "| phase saving beats none | lcg | vsids+sbps : vsids | 2, 1, 0 | 0.250 |")
}

func TestBaselinesAreShared(t *testing.T) {
	var labels []string
	for _, s := range slices.Concat(settingsOf(optimisation), settingsOf(quasigroups)) {
		labels = append(labels, s.label())
	}
	slices.Sort(labels)
	assert.Len(t, slices.Compact(labels), 23+6)
}

func TestBadArguments(t *testing.T) {
	assert.ErrorContains(t, run(t.Context(), nil, io.Discard), "one folder")
	assert.ErrorContains(t, run(t.Context(), []string{"--seeds", "0", "x"}, io.Discard), "positive")
	assert.ErrorContains(t, run(t.Context(), []string{t.TempDir()}, io.Discard), "no .fzn file")
}

package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

const solomon = `<a & "b">

VEHICLE
NUMBER     CAPACITY
  2         5

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE TIME
0 0 0 0 0 100 0
1 5 0 3 0 100 1
2 6 0 3 0 100 1
3 1 0 2 20 30 1
4 7 0 1 0 7 1
`

func TestWindowsAndCapacityShapeTheRoutes(t *testing.T) {
	path, out := filepath.Join(t.TempDir(), "four.txt"), new(strings.Builder)
	require.NoError(t, os.WriteFile(path, []byte(solomon), 0o600))
	require.NoError(t, run(t.Context(), path, time.Hour, path+".svg", out))
	for _, want := range []string{"distance 24\nthe plan is optimal\n", ": [4 2]\n"} {
		assert.Contains(t, out.String(), want)
	}
	picture, err := os.ReadFile(path + ".svg")
	require.NoError(t, err)
	var svg struct {
		Title  string     `xml:"text"`
		Routes []struct{} `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal(picture, &svg))
	assert.Equal(t, `<a & "b">: 2 routes, distance 24`, svg.Title)
	assert.Len(t, svg.Routes, 2)
}

func TestLocalSearchSeesDenseAndSparseRoutes(t *testing.T) {
	town, err := read(sample)
	require.NoError(t, err)
	for _, p := range []*problem{town, generate(450)} {
		m, arcs := p.model()
		result, err := m.Solve(t.Context(), &lcg.Options{WorkLimit: 2e7})
		require.NoError(t, err)
		assert.Equal(t, "routing", result.FoundBy)
		assert.Equal(t, result.Objective, p.lengthOf(t, routesOf(result, arcs)))
	}
}

func TestAMalformedFileGetsItsLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"": "1: the file lacks a capacity",
		strings.Replace(solomon, "3 1 0 2", "3 1 x 2", 1):   `12: "x" is not a number`,
		strings.Replace(solomon, "2 6 0 3 0", "2 6 0 3", 1): "11: expected 7 numbers, found 6",
		strings.Replace(solomon, "2 6 0 3", "2 6 0 9", 1):   "customer 2 needs more",
		strings.Replace(sample, "EUC_2D", "GEO", 1):         `5: "EDGE_WEIGHT_TYPE" of "GEO" is not supported`,
		strings.Replace(sample, ": 61", ": 60", 1):          "68: expected a keyword",
		strings.Replace(sample, ": 61", ": 6000000000", 1):  "4: the file is too short",
		sample[:strings.Index(sample, "DEMAND_SECTION")+19]: "DEMAND_SECTION has 1 nodes, not 61",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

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

const plain, flexible = "# two jobs\n2 2\n0 1 1 3\n0 3 1 1\n", "2 2\n2 1 1 1 1 2 3\n2 2 1 3 2 1 1 2 1\n"

func TestBothFormatsAreSolvedAndDrawn(t *testing.T) {
	for _, c := range []struct {
		text     string
		setup    int64
		makespan string
	}{{plain, 0, "5"}, {plain, 2, "7"}, {flexible, 0, "5"}} {
		path, out := filepath.Join(t.TempDir(), "shop.txt"), new(strings.Builder)
		require.NoError(t, os.WriteFile(path, []byte(c.text), 0o600))
		require.NoError(t, run(t.Context(), settings{path, path + ".svg", time.Hour, c.setup}, out))
		assert.Contains(t, out.String(), "makespan "+c.makespan+"\nthe schedule is optimal\n")
		picture, err := os.ReadFile(path + ".svg")
		require.NoError(t, err)
		var svg struct {
			Boxes []struct{} `xml:"rect"`
		}
		require.NoError(t, xml.Unmarshal(picture, &svg))
		assert.Len(t, svg.Boxes, 1+4)
	}
}

func TestLocalSearchSeesSetupsAndCalendars(t *testing.T) {
	m, _ := generate(60, 10).model()
	result, err := m.Solve(t.Context(), &lcg.Options{WorkLimit: 1e7})
	require.NoError(t, err)
	assert.Contains(t, []string{"lists", "tabu"}, result.FoundBy)
}

func TestAMalformedFileGetsItsLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "1: the file ends before its last job",
		"2 2\n0 1 1 3\n":       "2: the file ends before",
		"1 2\n\n0 1 2 3\n":     "3: there is no machine 2",
		"1 2\n0 1 1\n":         "2: a machine has no duration",
		"1 2\n0 -1\n":          `2: "-1" is not a whole number`,
		"1 2 1.5\n2 1 1 4 2 1": "2: operation 2 has no modes, or the line ends",
		plain + "0 1\n":        "5: there are more jobs",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

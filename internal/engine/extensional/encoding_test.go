package extensional

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// digits returns n alphabets with the values 0..size-1.
func digits(n int, size int64) []Alphabet {
	var a Alphabet
	for v := range size {
		a = append(a, model.Range{Lo: v, Hi: v})
	}
	return slices.Repeat([]Alphabet{a}, n)
}

func numAuxiliary(e *Encoding) int { return int(e.NumLits) - len(e.Supported) }

func clausesOf(e *Encoding) (clauses [][]Lit) {
	for premise, consequences := range e.Implications() {
		clauses = append(clauses, append([]Lit{premise}, consequences...))
	}
	return clauses
}

func TestPairsNeedNoAuxiliaryLiteral(t *testing.T) {
	// The literals of x are 1..3, and those of y 5..7. The column between them never varies.
	less := Table([]Alphabet{digits(1, 3)[0], {{Lo: 9, Hi: 9}}, digits(1, 3)[0]}, []int64{0, 9, 1, 0, 9, 2, 1, 9, 2, 1, 8, 0}, func() {})
	assert.Zero(t, numAuxiliary(less))
	assert.Equal(t, []bool{true, true, true, false, true, false, true, true}, less.Supported)
	assert.Equal(t, [][]Lit{{2, ^6}}, clausesOf(less))

	differs := Table(digits(2, 3), []int64{0, 1, 0, 2, 1, 0, 1, 2, 2, 0, 2, 1}, func() {})
	assert.Equal(t, [][]Lit{{1, ^4}, {2, ^5}, {3, ^6}}, clausesOf(differs))
}

func TestATableWithStructureBecomesADiagram(t *testing.T) {
	var evenWords []int64
	for word := range int64(256) {
		var row []int64
		var ones int64
		for bit := range 8 {
			row, ones = append(row, word>>bit&1), ones+word>>bit&1
		}
		if ones%2 == 0 {
			evenWords = append(evenWords, row...)
		}
	}
	// Two nodes at each of five depths, and four edges in each of six layers, in place of 128 rows.
	table := Table(digits(8, 2), evenWords, func() {})
	assert.Equal(t, 2*5+4*6, numAuxiliary(table))

	// The automaton counts to four, but its states merge in pairs.
	automaton := Regular(digits(8, 2), []int64{4, 2, 0, 1, 1, 2, 2, 3, 3, 4, 4, 1, 1, 3}, func() {})
	assert.Equal(t, clausesOf(table), clausesOf(automaton))
}

func TestSymbolsStandForTheStatesThatRememberThem(t *testing.T) {
	noTwoOnesInARow := Regular(digits(10, 2), []int64{2, 2, 0, 1, 1, 2, 1, 0, 1, 2}, func() {})
	assert.Zero(t, numAuxiliary(noTwoOnesInARow))
}

func TestEmptyRelations(t *testing.T) {
	assert.False(t, Table(digits(2, 2), []int64{0, 5}, func() {}).Supported[True])
	assert.False(t, MDD(digits(1, 2), [][][]int64{{{0, 1, 0, 2, 3}}}, func() {}).Supported[True])
	assert.False(t, Regular(nil, []int64{1, 0, 0, 1}, func() {}).Supported[True])
	assert.True(t, Regular(nil, []int64{1, 0, 0, 1, 1}, func() {}).Supported[True])
}

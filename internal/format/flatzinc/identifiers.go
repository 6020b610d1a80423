package flatzinc

import (
	"strconv"
	"strings"
)

const (
	maxIdentifier = 200
	reservedWords = "ann annotation any array bool case constraint default diff div else elseif endif enum " +
		"false float function if in include infinity int intersect let list maximize minimize mod not of op " +
		"opt output par predicate record satisfy set solve string subset superset symdiff test then true " +
		"tuple type union var where xor"
)

// identifiers hands out distinct FlatZinc names. It maps each one taken to the last suffix tried on it.
type identifiers map[string]int

func newIdentifiers() identifiers {
	taken := identifiers{}
	for word := range strings.FieldsSeq(reservedWords) {
		taken[word] = 1
	}
	return taken
}

// NewIdentifiers returns a function that gives each name a distinct identifier like it.
func NewIdentifiers() func(name string) string { return newIdentifiers().claim }

// claim returns wish if that is a free identifier, and otherwise one that looks like it.
func (taken identifiers) claim(wish string) string {
	base := strings.Map(func(r rune) rune {
		if r < 0x80 && isNameByte(byte(r)) {
			return r
		}
		return '_'
	}, wish[:min(len(wish), maxIdentifier)])
	if rest := strings.TrimLeft(base, "_"); rest == "" || isDigit(rest[0]) {
		base = "v" + base
	}
	name := base
	for taken[name] > 0 {
		taken[base]++
		name = base + "_" + strconv.Itoa(taken[base])
	}
	taken[name] = 1
	return name
}

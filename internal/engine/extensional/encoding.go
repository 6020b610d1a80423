// Package extensional compiles tables, automata and decision diagrams to clauses on which unit
// propagation is domain consistent. It needs no engine: an [Encoding] speaks of abstract literals, so
// constraints that share a relation and their domains can share one.
package extensional

import (
	"iter"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Alphabet is what one variable can be: sorted, disjoint ranges, its symbols. Most are single values.
// The relation must not tell apart the values of one symbol.
type Alphabet []model.Range

// search returns the first symbol that ends at or after value.
func (a Alphabet) search(value int64) int32 {
	if len(a) > 0 {
		if guess := uint64(value - a[0].Lo); guess < uint64(len(a)) && a[guess].Contains(value) {
			return int32(guess)
		}
	}
	return int32(model.Domain(a).Search(value))
}

// find returns the symbol that holds value, if there is one.
func (a Alphabet) find(value int64) (int32, bool) {
	symbol := a.search(value)
	return symbol, int(symbol) < len(a) && a[symbol].Lo <= value
}

// Lit is a literal of an encoding. True is followed by a literal for each symbol of each variable in
// turn, and then by the auxiliary ones. A negative Lit is the negation of its complement.
type Lit int32

// True is the literal that always holds.
const True Lit = 0

// Encoding is a relation as implications. They assume that each variable takes a supported symbol.
// No auxiliary literal is ever negated among the consequences, so those that propagation leaves open
// can all be taken as true, and search need not fix them.
type Encoding struct {
	// Supported says, for True and for the literal of each symbol, whether it is part of any tuple.
	Supported []bool
	// NumLits is the number of literals, auxiliary ones included.
	NumLits Lit

	firstSymbol  []Lit // by variable
	implications []Lit // for each: the number of consequences, the premise, the consequences
}

func newEncoding(alphabets []Alphabet) *Encoding {
	e := &Encoding{NumLits: 1, firstSymbol: make([]Lit, len(alphabets))}
	for i, a := range alphabets {
		e.firstSymbol[i] = e.NumLits
		e.NumLits += Lit(len(a))
	}
	e.Supported = make([]bool, e.NumLits)
	return e
}

// Implications yields each premise with its consequences, of which it implies one or more.
func (e *Encoding) Implications() iter.Seq2[Lit, []Lit] {
	return func(yield func(Lit, []Lit) bool) {
		for rest := e.implications; len(rest) > 0 && yield(rest[1], rest[2:2+rest[0]]); {
			rest = rest[2+rest[0]:]
		}
	}
}

// size estimates the cost of propagating the encoding.
func (e *Encoding) size() int64 { return int64(len(e.implications)) }

func (e *Encoding) symbol(variable int, symbol int32) Lit {
	return e.firstSymbol[variable] + Lit(symbol)
}

func (e *Encoding) newLit() Lit {
	e.NumLits++
	return e.NumLits - 1
}

func (e *Encoding) imply(premise Lit, oneOf ...Lit) {
	if !slices.Contains(oneOf, premise) && !slices.Contains(oneOf, True) {
		e.implications = append(append(e.implications, Lit(len(oneOf)), premise), oneOf...)
	}
}

// groups collects a list of literals for each of some keys, and reuses its memory.
type groups [][]Lit

func (g *groups) reset(keys int) {
	*g = slices.Grow((*g)[:0], keys)[:keys]
	for key := range *g {
		(*g)[key] = (*g)[key][:0]
	}
}

func (g groups) add(key int32, l Lit) { g[key] = append(g[key], l) }

// runs yields the stretches of neighbouring items that are the same by some measure.
func runs[T any](items []T, same func(a, b T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, end := 0, 1; start < len(items); end++ {
			if end == len(items) || !same(items[start], items[end]) {
				if !yield(items[start:end]) {
					return
				}
				start = end
			}
		}
	}
}

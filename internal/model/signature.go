package model

import "strings"

// A signature has a letter for each argument: x for an integer variable, b for a Boolean and k for a
// constant, and a capital for an array of those. The variables lie in Vars in order, and the constants
// in Ints. Ahead of the constants stands the length of each array, but for the last array of variables
// and the last of constants, which take what is left.

// Argument is one argument of a constraint, with variables or with constants.
type Argument struct {
	Vars []Var
	Ints []int64
}

func isArray(letter byte) bool    { return letter < 'a' }
func isConstant(letter byte) bool { return letter == 'k' || letter == 'K' }

// storesLength reports whether the ith argument is an array whose length stands in Ints.
func storesLength(signature string, i int) bool {
	later := "XB"
	if isConstant(signature[i]) {
		later = "K"
	}
	return isArray(signature[i]) && strings.ContainsAny(signature[i+1:], later)
}

// Compose returns a constraint of a kind that has a signature.
func Compose(kind Kind, arguments ...Argument) Constraint {
	c, signature := Constraint{Kind: kind}, kind.Signature()
	for i, a := range arguments {
		if storesLength(signature, i) {
			c.Ints = append(c.Ints, int64(len(a.Vars)+len(a.Ints)))
		}
	}
	for _, a := range arguments {
		c.Vars, c.Ints = append(c.Vars, a.Vars...), append(c.Ints, a.Ints...)
	}
	return c
}

// Arguments is the inverse of Compose.
func (c *Constraint) Arguments() []Argument { return c.split(c.Kind.Signature()) }

func (c *Constraint) split(signature string) []Argument {
	lengths := make([]int, len(signature))
	vars, ints := c.Vars, c.Ints
	var knownVars, knownInts int
	for i := range signature {
		switch {
		case storesLength(signature, i):
			lengths[i], ints = int(ints[0]), ints[1:]
		case !isArray(signature[i]):
			lengths[i] = 1
		}
		if isConstant(signature[i]) {
			knownInts += lengths[i]
		} else {
			knownVars += lengths[i]
		}
	}
	spareVars, spareInts := len(vars)-knownVars, len(ints)-knownInts
	arguments := make([]Argument, len(signature))
	for i, n := range lengths {
		takesRest := isArray(signature[i]) && !storesLength(signature, i)
		switch constant := isConstant(signature[i]); {
		case constant && takesRest:
			arguments[i].Ints, ints = ints[:spareInts], ints[spareInts:]
		case constant:
			arguments[i].Ints, ints = ints[:n], ints[n:]
		case takesRest:
			arguments[i].Vars, vars = vars[:spareVars], vars[spareVars:]
		default:
			arguments[i].Vars, vars = vars[:n], vars[n:]
		}
	}
	return arguments
}

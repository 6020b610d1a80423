// Package dimacs reads the formats of the SAT, MaxSAT and pseudo-Boolean competitions, and prints
// their answers.
//
// A reader first collects the literals of the file, and only then makes variables. That keeps the
// variables in the file's order, and their number in line with the content whatever the header says.
package dimacs

import (
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Dialect is one of the competitions' formats.
type Dialect uint8

// The formats.
const (
	CNF Dialect = iota
	WCNF
	OPB
)

// MaxVariable is the greatest number that a file may give a variable.
const MaxVariable = 1<<31 - 1

// Numbering holds the file's number for each variable of the model, in rising order. Entry 0, for
// model.False, means nothing. Variables that the reader adds come after all of these and have none.
type Numbering []int32

// File is a problem that has been read. The model has one output: the file's variables in order.
type File struct {
	Model     *model.Model
	Dialect   Dialect
	Numbering Numbering
	Warnings  []string
}

// literal is twice the number of a variable in the file, plus one if it is negated.
type literal uint32

func newLiteral(number uint64, negated bool) literal {
	if negated {
		return literal(2*number + 1)
	}
	return literal(2 * number)
}

func (l literal) number() int32 { return int32(l >> 1) }

// A file keeps the variables that it declares or skips but does not use, up to this many in all,
// and this many for each literal. Past that, the model has only those that it uses.
const (
	freeVariables       = 1 << 16
	variablesPerLiteral = 2
)

// unknown is a count that no header gave.
const unknown = -1

// pollInterval is the number of constraints made between two looks at the context.
const pollInterval = 1 << 14

// reader is what the parsers share.
type reader struct {
	scanner
	File
	name                              string
	literals                          []literal
	greatest                          int32 // variable number
	usesZero                          bool  // as OPB's x0 does
	declaredVars, declaredConstraints int64
	sparse                            map[int32]model.Var // nil if each variable keeps its number
	vars                              []model.Var         // scratch
}

func (r *reader) result() (*File, error) {
	if r.Err() != nil {
		return nil, r.Err()
	}
	file := r.File // a copy, so that the reader's buffers can be freed
	return &file, nil
}

func (r *reader) warn(text string) { r.Warnings = append(r.Warnings, r.name+": "+text) }

// doubled returns s with room for one more item. Append alone would copy a large slice more often.
func doubled[T literal | clause | term | inequality](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+64), s...)
}

func (r *reader) addLiteral(start int, number uint64, negated bool) {
	switch {
	case number > MaxVariable:
		r.Fail(r.At(start), fmt.Sprintf("the variable number %d is past the limit of %d", number, MaxVariable))
	case len(r.literals) >= source.MaxItems:
		r.Fail(r.At(start), fmt.Sprintf("the file has more than the limit of %d literals", source.MaxItems))
	default:
		r.literals = append(doubled(r.literals), newLiteral(number, negated))
		r.greatest = max(r.greatest, int32(number))
	}
}

// checkSizes is called at the end of a clause or sum, which has size items and count others before it.
func (r *reader) checkSizes(size, count int) {
	if size > source.MaxArray {
		r.Fail(r.At(r.Pos), fmt.Sprintf("a clause or sum has more than the limit of %d items", source.MaxArray))
	} else if count >= source.MaxItems {
		r.Fail(r.At(r.Pos), fmt.Sprintf("the file has more than the limit of %d constraints", source.MaxItems))
	}
}

func (r *reader) compareWithHeader(found int, noun string) {
	if r.declaredConstraints != unknown && r.declaredConstraints != int64(found) {
		r.warn(fmt.Sprintf("the header declares %d %s, but the file has %d", r.declaredConstraints, noun, found))
	}
	if r.declaredVars != unknown && r.declaredVars < int64(r.greatest) {
		r.warn(fmt.Sprintf("the header declares %d variables, but the file uses number %d", r.declaredVars, r.greatest))
	}
}

// makeVariables starts the model.
func (r *reader) makeVariables() {
	affordable := min(freeVariables+variablesPerLiteral*int64(len(r.literals)), source.MaxItems)
	count := int64(r.greatest)
	if r.declaredVars <= affordable {
		count = max(count, r.declaredVars)
	} else if r.declaredVars > count {
		r.warn(fmt.Sprintf("the header declares %d variables, far more than the file uses; unused ones are left out", r.declaredVars))
	}
	if count <= affordable && !r.usesZero {
		r.Numbering = make(Numbering, count+1)
		for i := range r.Numbering {
			r.Numbering[i] = int32(i)
		}
	} else {
		r.numberSparsely()
	}
	r.Model = model.New()
	all := make([]model.Var, len(r.Numbering)-1)
	for i := range all {
		all[i] = r.Model.NewBool(0)
	}
	r.Model.Outputs = []model.Output{{Name: "x", Vars: all, Dims: []model.Range{{Lo: 1, Hi: int64(len(all))}}, Boolean: true}}
}

func (r *reader) numberSparsely() {
	r.sparse, r.Numbering = map[int32]model.Var{}, Numbering{0}
	for i, l := range r.literals {
		if _, seen := r.sparse[l.number()]; !seen {
			r.sparse[l.number()] = model.False
			r.Numbering = append(r.Numbering, l.number())
		}
		if r.stopped(i) {
			return
		}
	}
	slices.Sort(r.Numbering[1:])
	for i, number := range r.Numbering[1:] {
		r.sparse[number] = model.Var(i + 1)
	}
}

// stopped reports whether reading has failed, and looks at the context at some steps of a loop.
func (r *reader) stopped(step int) bool {
	if step%pollInterval == 0 {
		r.Poll()
	}
	return r.Err() != nil
}

// translate returns the model's form of the literals. It is valid until the next call.
func (r *reader) translate(literals []literal) []model.Var {
	r.vars = r.vars[:0]
	for _, l := range literals {
		v := model.Var(l.number())
		if r.sparse != nil {
			v = r.sparse[l.number()]
		}
		if l&1 == 1 {
			v = v.Not()
		}
		r.vars = append(r.vars, v)
	}
	return r.vars
}

// setObjective makes a variable that equals offset + Σ weights[i]·vars[i] the objective.
func (r *reader) setObjective(sense model.Sense, sum model.Constraint, offset int64) {
	lo, hi := offset, offset
	for _, weight := range sum.Ints {
		if weight > 0 && hi >= model.NoMax-weight || weight < 0 && lo <= model.NoMin+1-weight {
			r.Fail(source.Position{}, causeHeavyObjective)
			return
		}
		lo, hi = lo+min(weight, 0), hi+max(weight, 0)
	}
	m := r.Model
	m.Sense, m.Objective = sense, m.NewVar(lo, hi, model.Introduced|model.Defined)
	m.SetName([]byte("objective"))
	sum.Kind, sum.Vars, sum.Ints, sum.K = model.LinearEQ, append(sum.Vars, m.Objective), append(sum.Ints, -1), -offset
	m.Add(sum)
}

const causeHeavyObjective = "the weights of the objective are too large: their sum must be at most 2^62 - 2"

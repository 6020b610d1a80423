package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Postsolve turns a solution of a presolved model into one of the original. Variables keep their
// numbers, so each step only corrects some values. None changes the objective, by which the search ranks solutions.
type Postsolve []func(model.Solution)

// Apply undoes the steps in place, the latest first.
func (p Postsolve) Apply(s model.Solution) {
	for _, step := range slices.Backward(p) {
		step(s)
	}
}

package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

func (l *Loader) ordering(_ clause.Lit, c model.Constraint) {
	panic("no loader for " + c.Kind.String())
}

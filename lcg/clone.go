package lcg

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Clone returns a copy of the model. Either may then change without the other. The variables that m has now serve
// for both; those that one gains later are its own.
func (m *Model) Clone() *Model {
	if m == nil || m.data == nil {
		return new(Model)
	}
	c := *m
	c.data = m.data.Clone()
	c.data.Advice.Phases, c.file.Model = slices.Clip(c.data.Advice.Phases), c.data
	c.objectives, c.extensions, c.retired = slices.Clone(m.objectives), slices.Clone(m.extensions), slices.Clone(m.retired)
	c.standIns, c.inherited = maps.Clone(m.standIns), map[*Model]model.Var{m: m.nextSerial()}
	maps.Copy(c.inherited, m.inherited)
	return &c
}

func (m *Model) nextSerial() model.Var { return m.numbering.serial(model.Var(m.data.NumVars())) }

package lcg

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Retire makes some conditions false for good. The model then frees them, and the constraints that hold
// [Constraint.OnlyIf] they do, so that a [Solver] whose constraints come and go does not grow.
func (m *Model) Retire(conditions ...Bool) {
	if m.Err() != nil {
		return
	}
	literals, err := m.literals(conditions)
	if !m.check("Retire", err) {
		return
	}
	for _, l := range literals {
		m.data.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{l.Not()}})
	}
	m.retired = append(m.retired, literals...)
	m.tidy(len(literals))
}

const (
	// The model is looked through at most once for this many of its constraints that might have been freed.
	constraintsPerLook = 1024
	// It is rebuilt, and a Solver starts afresh, once one in so many of its arguments are waste, and enough of them.
	wasteShare, minWaste = 4, 256
	maxSerial            = math.MaxInt32 - 1<<28
)

// tidy is called when some things have been given up.
func (m *Model) tidy(givenUp int) {
	m.givenUp += givenUp
	if m.givenUp*constraintsPerLook < m.data.NumConstraints() {
		return
	}
	m.givenUp = 0
	s := newSweep(m)
	if s.waste >= max(minWaste, s.size/wasteShare) {
		s.rebuild()
	}
	if m.nextSerial() > maxSerial {
		m.check("the model", invalid("it has made nearly 2^31 variables in its life; build it afresh"))
	}
}

// sweep finds what a model can do without.
type sweep struct {
	*Model
	isFalse     map[model.Var]bool // literals
	isDead      []bool             // by constraint
	uses        []int32            // by variable
	size, waste int
}

func newSweep(m *Model) *sweep {
	s := &sweep{Model: m, isFalse: map[model.Var]bool{}, isDead: make([]bool, m.data.NumConstraints()), uses: make([]int32, m.data.NumVars())}
	for _, l := range m.retired {
		s.isFalse[l] = true
	}
	s.visitRoots(func(v *model.Var) { s.uses[v.Base()]++ })
	definers := make([]model.ConstraintID, len(s.uses)) // the first constraint on each variable, plus one
	for id := range model.ConstraintID(len(s.isDead)) {
		c := m.data.Constraint(id)
		s.size += 1 + len(c.Vars)
		for _, v := range append(slices.Clip(c.Vars), c.Guard) {
			s.uses[v.Base()]++
			if definers[v.Base()] == 0 {
				definers[v.Base()] = id + 1
			}
		}
		switch {
		case c.Kind == model.And && c.Reify == model.Iff && definers[c.Guard.Base()] == id+1 && m.data.Is(c.Guard, model.Private):
			s.isFalse[c.Guard] = s.isFalse[c.Guard] || slices.ContainsFunc(c.Vars, func(l model.Var) bool { return s.isFalse[l] })
		case c.Reify == model.If && s.isFalse[c.Guard], c.Kind == model.Clause && c.Reify == model.Always && len(c.Vars) == 1 && s.isFreed(c.Vars[0].Not()):
			s.drop(id, &c)
		}
	}
	for v := model.Var(len(s.uses)) - 1; v > model.False; v-- {
		if id := definers[v] - 1; s.uses[v] == 1 && id >= 0 && !s.isDead[id] && m.data.Is(v, model.Private) && m.data.Is(v, model.Defined) {
			s.drop(id, new(m.data.Constraint(id)))
		}
	}
	return s
}

func (s *sweep) drop(id model.ConstraintID, c *model.Constraint) {
	s.isDead[id], s.waste = true, s.waste+1+len(c.Vars)
	for _, v := range append(slices.Clip(c.Vars), c.Guard) {
		s.uses[v.Base()]--
	}
}

// isFreed reports whether a literal is a variable that False can stand for. A file may go by the numbers of its own.
func (s *sweep) isFreed(l model.Var) bool {
	return l >= max(1, s.fileVars) && s.isFalse[l] && !s.data.Is(l, model.Private)
}

// visitRoots visits the variables that the model needs apart from its constraints.
func (m *Model) visitRoots(visit func(*model.Var)) {
	all := func(vars []model.Var) {
		for i := range vars {
			visit(&vars[i])
		}
	}
	for i := range m.objectives {
		visit(&m.objectives[i].v)
	}
	for i := range m.extensions {
		all(m.extensions[i].vars)
		visit(&m.extensions[i].guard)
	}
	for _, phase := range m.data.Advice.Phases {
		all(phase.Vars)
	}
}

// rebuild gives the model new data. Results and clones keep the old.
func (s *sweep) rebuild() {
	m, old, data := s.Model, s.data, model.New()
	renamed, next := make([]model.Var, old.NumVars()), numbering{kept: []model.Var{model.False}, firstNew: m.nextSerial()}
	for v := model.Var(1); int(v) < len(renamed); v++ {
		if !s.isFreed(v) && (s.uses[v] > 0 || !old.Is(v, model.Private)) {
			renamed[v], next.kept = data.CopyVar(old, v), append(next.kept, m.numbering.serial(v))
		}
	}
	rename := func(v *model.Var) { *v = signed(renamed[v.Base()], *v) }
	renameAll := func(vars []model.Var) []model.Var {
		vars = slices.Clone(vars)
		for i := range vars {
			rename(&vars[i])
		}
		return vars
	}
	fromFile := m.fromFile
	for id := range model.ConstraintID(len(s.isDead)) {
		if c := old.Constraint(id); !s.isDead[id] {
			c.Vars = renameAll(c.Vars)
			rename(&c.Guard)
			store(data, c, old.Label(id))
		} else if id < fromFile {
			m.fromFile--
		}
	}
	for _, o := range old.Outputs {
		if o.Dims != nil || !s.isFreed(o.Vars[0]) {
			o.Vars = renameAll(o.Vars)
			data.Outputs = append(data.Outputs, o)
		}
	}
	for x, v := range m.standIns {
		m.standIns[x] = renamed[v]
		if renamed[v] == model.False {
			delete(m.standIns, x)
		}
	}
	m.retired = renameAll(slices.DeleteFunc(slices.Clone(m.retired), s.isFreed))
	data.Advice = old.Advice
	m.data, m.file.Model, m.numbering = data, data, next
	m.unshareRoots()
	m.extensions = slices.DeleteFunc(m.extensions, func(e extension) bool { return e.newBrancher == nil && s.isFalse[e.guard] })
	m.visitRoots(rename)
}

// unshareRoots copies the lists that visitRoots goes through.
func (m *Model) unshareRoots() {
	m.objectives, m.extensions, m.data.Advice.Phases = slices.Clone(m.objectives), slices.Clone(m.extensions), slices.Clone(m.data.Advice.Phases)
	for i := range m.extensions {
		m.extensions[i].vars = slices.Clone(m.extensions[i].vars)
	}
	for i := range m.data.Advice.Phases {
		m.data.Advice.Phases[i].Vars = slices.Clone(m.data.Advice.Phases[i].Vars)
	}
}

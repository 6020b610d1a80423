package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// tieSizes makes a duration or a demand a function of another choice, where no one constraint defines it
// so: each option implies a value by a clause, or by a row of a table.
func (s *scheduler) tieSizes() {
	seen := map[model.Var]bool{}
	for _, id := range s.resources {
		tasks, _ := s.tasksOf(new(s.Model.Constraint(id)))
		for _, v := range slices.Concat(tasks.Durations, tasks.Demands) {
			s.Poll()
			own := s.choiceBehind(v)
			if seen[v] || v.Negated() || s.isBoolean(v) || !s.IsOpen(v) || own != noChoice && s.Schedule.choices[own].Var != v {
				continue
			}
			seen[v] = true
			s.tieSize(v)
		}
	}
	// A duration that is only in rows is found where its options are.
	for _, c := range s.Schedule.choices {
		if c.Literals == nil && !seen[c.Var] && !s.isBoolean(c.Var) && s.isAddedToTime(c.Var) {
			s.tieSize(c.Var)
		}
	}
}

func (s *scheduler) isAddedToTime(v model.Var) bool {
	return slices.ContainsFunc(s.Graph().Constraints(v), func(id model.ConstraintID) bool {
		c := s.Model.Constraint(id)
		return c.Kind.Is(model.Linear) && len(c.Vars) == 3 && s.countWide(c.Vars) == 2
	})
}

func (s *scheduler) tieSize(v model.Var) {
	var candidates []tie
	note := func(at pick, value int64) {
		if at.choice == noChoice || at.choice == s.choiceBehind(v) {
			return
		}
		i := slices.IndexFunc(candidates, func(t tie) bool { return t.choice == at.choice })
		if i < 0 {
			i, candidates = len(candidates), append(candidates, tie{v, at.choice, slices.Repeat([]int64{Undefined}, int(s.Schedule.choices[at.choice].Size()))})
		}
		candidates[i].values[at.option] = min(candidates[i].values[at.option], value)
	}
	for _, id := range s.Graph().Constraints(v) {
		if c := s.Model.Constraint(id); c.Kind == model.Table && c.Reify == model.Always {
			s.noteRows(&c, slices.Index(c.Vars, v), note)
		}
	}
	s.noteImpliedValues(v, note)
	for _, t := range candidates {
		if s.isComplete(t) {
			s.ties = append(s.ties, t)
			s.put(v, unary{choice: t.choice, table: t.values})
			return
		}
	}
}

// isComplete reports whether every option has a value, and gives one to those that are holes.
func (s *scheduler) isComplete(t tie) bool {
	for option, value := range t.values {
		if value == Undefined && s.Schedule.choices[t.choice].Allows(s.Model, int64(option)) {
			return false
		} else if value == Undefined {
			t.values[option] = s.Model.Bounds(t.v).Lo
		}
	}
	return true
}

func (s *scheduler) noteRows(table *model.Constraint, own int, note func(pick, int64)) {
	for column, x := range table.Vars {
		choice := s.choiceBehind(x)
		if own < 0 || choice == noChoice || s.Schedule.choices[choice].Var != x {
			continue
		}
		c := &s.Schedule.choices[choice]
		for row := range slices.Chunk(table.Ints, len(table.Vars)) {
			if c.Values.Contains(row[column]) && s.Model.Allows(table.Vars[own], row[own]) {
				note(pick{choice, int32(row[column] - c.Values.Lo)}, row[own])
			}
		}
	}
}

// findIdleValue finds the value, if any, that the model gives the time of an absent task.
func (s *scheduler) findIdleValue(p *point, choice int32) {
	if !slices.Contains(p.offsets, Unrelated) {
		return
	}
	s.noteImpliedValues(p.v, func(at pick, value int64) {
		if at.choice == choice && s.Model.Allows(p.v, value) {
			p.idle = &value
		}
	})
}

func (s *scheduler) noteImpliedValues(v model.Var, note func(pick, int64)) {
	for _, id := range s.Graph().Constraints(v) {
		if c := s.Model.Constraint(id); c.Kind == model.LinearEQ && c.Reify != model.Always && len(c.Vars) == 1 && checked.Abs(c.Ints[0]) == 1 {
			s.notePremises(c.Guard, c.K*c.Ints[0], note)
		}
	}
}

// notePremises notes the options that make a literal true, by themselves or through a clause of two.
func (s *scheduler) notePremises(conclusion model.Var, value int64, note func(pick, int64)) {
	premises := []model.Var{conclusion}
	for _, id := range s.Graph().Constraints(conclusion) {
		if c := s.Model.Constraint(id); c.Kind == model.Clause && c.Reify == model.Always && len(c.Vars) == 2 && slices.Contains(c.Vars, conclusion) {
			premises = append(premises, c.Vars[1-slices.Index(c.Vars, conclusion)].Not())
		}
	}
	for _, l := range premises {
		f, ok := s.of(l)
		for option := 0; ok && f.choice != noChoice && int64(option) < s.Schedule.choices[f.choice].Size(); option++ {
			if f.at(option) == 1 {
				note(pick{f.choice, int32(option)}, value)
			}
		}
	}
}

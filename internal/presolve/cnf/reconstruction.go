package cnf

import "github.com/lcgsolve/lcgsolve/internal/model"

// Reconstruction remembers enough of the removed clauses to give eliminated variables their values.
type Reconstruction struct {
	// removed holds clauses back to back. Each is followed by the literal that repairs it, which is
	// not repeated inside it, and by the number of its other literals.
	removed []model.Var
}

// Extend turns a solution of the simplified model into one of the original, in place.
func (r *Reconstruction) Extend(s model.Solution) {
	for rest := r.removed; len(rest) > 0; {
		end := len(rest) - 2
		repair, start := rest[end], end-int(rest[end+1])
		if !anyTrue(s, rest[start:end]) {
			s[repair.Base()] = 1
			if repair.Negated() {
				s[repair.Base()] = 0
			}
		}
		rest = rest[:start]
	}
}

func anyTrue(s model.Solution, lits []model.Var) bool {
	for _, l := range lits {
		if s.Value(l) != 0 {
			return true
		}
	}
	return false
}

// remember notes that repair must be true unless another of lits is.
func (f *formula) remember(repair lit, lits ...lit) {
	start := len(f.removed)
	for _, l := range lits {
		if l != repair {
			f.removed = append(f.removed, l.external())
		}
	}
	f.removed = append(f.removed, repair.external(), model.Var(len(f.removed)-start))
}

// retire eliminates the variable of l, once the clauses that can need l are remembered. Extend reads
// backwards, so it first makes l false and then sees whether one of them objects.
func (f *formula) retire(l lit) {
	f.remember(l.not())
	f.vars[l.variable()].eliminated = true
}

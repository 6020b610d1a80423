package solve

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// prove makes an empty engine report its derivations in terms of a model that has only clauses.
func (e *loadedStore) prove(m *model.Model, proof Proof) {
	engine.Core(e.store).Proof = &translatedProof{loadedStore: e, m: m, to: proof}
}

type translatedProof struct {
	*loadedStore
	m     *model.Model
	to    Proof
	names []model.Var // by variable of the core
	lits  []model.Var
}

func (p *translatedProof) Add(lits []clause.Lit)    { p.to.Add(p.translate(lits)) }
func (p *translatedProof) Delete(lits []clause.Lit) { p.to.Delete(p.translate(lits)) }

func (p *translatedProof) translate(lits []clause.Lit) []model.Var {
	if p.names == nil {
		// The loader makes variables as it meets them, and names are needed while it still does.
		p.names = make([]model.Var, p.m.NumVars()+1)
		for v := range model.Var(p.m.NumVars()) {
			if _, fixed := p.m.Fixed(v); !fixed {
				p.names[p.loader.Lit(v).Var()] = v
			}
		}
	}
	p.lits = p.lits[:0]
	for _, l := range lits {
		if v := p.names[l.Var()]; l.Negated() {
			p.lits = append(p.lits, v.Not())
		} else {
			p.lits = append(p.lits, v)
		}
	}
	return p.lits
}

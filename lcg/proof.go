package lcg

import (
	"context"
	"errors"
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/format/dimacs"
	"github.com/lcgsolve/lcgsolve/internal/format/drat"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func (m *Model) checkProvable(r solve.Request) error {
	var reason string
	switch {
	case m.Format() != CNF:
		reason = "DRAT proofs are for CNF files only"
	case m.added > 0 || m.data.NumVars() != len(m.file.Numbering) || len(m.objectives)+len(m.extensions) > 0:
		reason = "the model is no longer the CNF file that was read"
	case r.All || len(r.Assumptions) > 0:
		reason = "it cannot cover an enumeration or assumptions"
	case r.Mode != intvars.Learning:
		reason = "it is made of learnt clauses, so it needs learning"
	default:
		return nil
	}
	return &MisuseError{Subject: "the proof", Err: refusal{errors.New(reason)}}
}

// proving returns an engine that writes a proof, and stops once it cannot.
func (m *Model) proving(e solveFunc, o Options) solveFunc {
	format := drat.Text
	if o.BinaryProof {
		format = drat.Binary
	}
	return func(ctx context.Context, r solve.Request) (solve.Result, error) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		p := &proof{out: drat.NewWriter(o.Proof, format), numbering: m.file.Numbering, stop: stop}
		r.Proof = p
		result, err := e(ctx, r)
		if result.Complete && result.Solution == nil && !p.refuted {
			p.Add(nil)
		}
		if failure := p.out.Flush(); failure != nil && err == nil {
			err = fmt.Errorf("cannot write the proof: %w", failure)
		}
		return result, err
	}
}

// proof writes derivations with the numbers that the file gives its variables.
type proof struct {
	out       *drat.Writer
	numbering dimacs.Numbering
	stop      func()
	numbers   []int32
	refuted   bool // the empty clause is written
}

func (p *proof) Add(lits []model.Var) {
	p.out.Add(p.translate(lits))
	p.refuted = p.refuted || len(lits) == 0
	if p.out.Err() != nil {
		p.stop()
	}
}

func (p *proof) Delete(lits []model.Var) { p.out.Delete(p.translate(lits)) }

func (p *proof) translate(lits []model.Var) []int32 {
	p.numbers = p.numbers[:0]
	for _, l := range lits {
		p.numbers = append(p.numbers, p.numbering.Literal(l))
	}
	return p.numbers
}

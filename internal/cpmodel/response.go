package cpmodel

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// Response is a CpSolverResponse.
type Response struct{ message *schema.Response }

// workPerSecond makes CP-SAT's deterministic time of work.
const workPerSecond = 3e7

// Respond words a result. CP-SAT calls any solution of a model without an objective optimal, unless all were wanted.
func (p *Problem) Respond(r lcg.Result, wantsAll bool) Response {
	s, seconds := r.Stats, (r.Stats.LoadTime + r.Stats.SearchTime).Seconds()
	m := &schema.Response{
		NumBooleans: int64(s.Booleans), NumIntegers: int64(s.Integers), NumConflicts: s.Conflicts, NumBranches: s.Decisions,
		NumIntegerPropagations: s.Propagations, NumRestarts: s.Restarts, SolutionInfo: r.FoundBy,
		WallTime: seconds, UserTime: seconds, DeterministicTime: float64(s.Work) / workPerSecond,
	}
	switch {
	case r.Status == lcg.Infeasible:
		m.Status = schema.Response_INFEASIBLE
	case r.Status == lcg.Feasible && (wantsAll || p.Model.Sense() != lcg.Satisfy):
		m.Status = schema.Response_FEASIBLE
	case r.Status != lcg.Unknown:
		m.Status = schema.Response_OPTIMAL
	}
	for _, b := range r.FailedAssumptions {
		if reference, ok := p.references[b]; ok {
			m.SufficientAssumptionsForInfeasibility = append(m.SufficientAssumptionsForInfeasibility, reference)
		}
	}
	if r.HasSolution() {
		m.Solution = r.Values(p.Vars)
	}
	if p.objective != nil && r.Status != lcg.Infeasible {
		m.BestObjectiveBound = p.Bound(r)
	}
	if p.objective != nil && r.HasSolution() {
		m.ObjectiveValue = p.objective(m.Solution)
	}
	if p.objective != nil && r.Status == lcg.Optimal {
		m.BestObjectiveBound = m.ObjectiveValue
	}
	return Response{m}
}

// Bound returns that of a result in the units of the file, which is infinite if there is none.
func (p *Problem) Bound(r lcg.Result) float64 {
	objective, better := p.Model.Objective(), -1.0
	if p.Model.Sense() == lcg.Maximize {
		better = 1
	}
	if !r.HasBound {
		return math.Inf(int(better))
	}
	return objective.Of(r.Bound) + better*objective.Error
}

// Invalid returns the response for a model that has been refused.
func Invalid(cause string) Response {
	return Response{&schema.Response{Status: schema.Response_MODEL_INVALID, SolutionInfo: strings.ToValidUTF8(cause, "?")}}
}

// Unknown returns the response of a run that was stopped before it had read its model.
func Unknown() Response { return Response{&schema.Response{}} }

// Binary returns the wire format.
func (r Response) Binary() []byte {
	content, _ := proto.Marshal(r.message) // it fails only for text that is not UTF-8
	return content
}

// Text returns the text format, in one line or with one for each field.
func (r Response) Text(multiline bool) []byte {
	content, _ := prototext.MarshalOptions{Multiline: multiline}.Marshal(r.message)
	return content
}

// Check is lcg.Model.Check for a response, binary or text, or for what the command has printed. The assumptions count.
func (p *Problem) Check(ctx context.Context, name string, r io.Reader) error {
	content, err := readAll(ctx, name, r, maxBytes)
	if err != nil {
		return err
	}
	m := p.Model.Clone()
	for _, b := range p.Assumptions {
		m.Add(lcg.And(b).Named(fmt.Sprint("the assumption ", b)))
	}
	isText := regexp.MustCompile(`\A(\s|#.*)*(status|solution)\s*:`).Match(content)
	if !isText && !bytes.HasPrefix(content, []byte{0x08}) && !bytes.HasPrefix(content, []byte{0x12}) { // the tags of those two
		return m.Check(ctx, name, bytes.NewReader(content))
	}
	var response schema.Response
	if err := parse(name, content, &response, !isText); err != nil {
		return err
	}
	if len(response.Solution) != len(p.Vars) {
		return &lcg.FileError{File: name, Cause: fmt.Sprintf("the response has %d values, and the model %d variables", len(response.Solution), len(p.Vars))}
	}
	var printed []byte
	for i, identifier := range p.identifiers {
		printed = fmt.Appendf(printed, "%s = %d;\n", identifier, response.Solution[i])
	}
	return m.Check(ctx, name, bytes.NewReader(append(printed, "----------\n"...)))
}

package cpmodel

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// What the constraints mean is tested against CP-SAT itself, in python/tests.

const variables = `variables { name: "x" domain: [-7, 9] } variables { domain: [0, 1] } variables { domain: [1, 3] }
`

const x, b, y = "{ vars: 0 coeffs: 1 }", "{ vars: 1 coeffs: 1 }", "{ vars: 2 coeffs: 1 }"

var validModels = []string{
	`constraints { int_div { target { offset: -2 } exprs ` + x + ` exprs ` + y + ` } } objective { vars: 0 coeffs: 1 }`,
	`constraints { enforcement_literal: -2 interval { start ` + x + ` size ` + y + ` end { offset: 4 } } }
	 constraints { no_overlap_2d { x_intervals: [0, 0] y_intervals: [0, 0] } }
	 constraints { cumulative { intervals: 0 demands ` + b + ` capacity ` + y + ` } } assumptions: 1`,
	`constraints { circuit { tails: [0, 5] heads: [5, 0] literals: [1, 1] } } constraints { routes { tails: [0, 1] heads: [1, 0] literals: [1, 1] } }
	 floating_point_objective { vars: [0, 2] coeffs: [0.5, -1.25] } solution_hint { vars: 0 values: 3 } search_strategy { variables: 0 }`,
	`constraints { automaton { vars: [1, 1] final_states: 0 transition_tail: 0 transition_head: 0 transition_label: 1 } }
	 constraints { table { vars: [0, 2] values: [1, 2, 3, 3] } } constraints { element { index: 1 target: 0 vars: [2, 2] } }
	 constraints { reservoir { max_level: 3 time_exprs ` + x + ` level_changes ` + y + ` } }`,
}

func binary(t testing.TB, text string) []byte {
	t.Helper()
	var m schema.Model
	require.NoError(t, prototext.Unmarshal([]byte(text), &m))
	content, err := proto.Marshal(&m)
	require.NoError(t, err)
	return content
}

func read(content []byte) (*Problem, error) {
	_, p, err := ReadAny(context.Background(), "model.pb", bytes.NewReader(content))
	return p, err
}

func TestBothFormsAreToldFromOPBByTheirContent(t *testing.T) {
	for _, name := range []string{"", `name: "m"`, `name: "* #variable= 1 #constraint= 1 and so on: a name of 42"`, `name: "` + strings.Repeat("n", 9000) + `"`} {
		text := name + variables + validModels[0]
		for _, content := range [][]byte{[]byte("# a comment\n" + text), binary(t, text)} {
			p, err := read(content)
			require.NoError(t, err)
			result, err := p.Model.Solve(t.Context(), nil)
			require.NoError(t, err)
			assert.Equal(t, int64(-7), result.Objective, "-7/3 is -2")
		}
	}
	m, p, err := ReadAny(t.Context(), "model.pb", strings.NewReader("\n* #variable= 1\nmin: +1 x1;\n+1 x1 >= 1;\n"))
	require.NoError(t, err)
	assert.Nil(t, p)
	assert.Equal(t, lcg.OPB, m.Format())
}

func TestAnInvalidModelNamesThePlace(t *testing.T) {
	for text, want := range map[string]string{
		`variables { name: "z" }`:                                                       `variable 3 "z": it has no values`,
		`variables { domain: [3, 4, 1, 2] }`:                                            "variable 3: the ranges of a domain",
		`constraints { name: "c" bool_or { literals: 0 } }`:                             `constraint 0 "c" (bool_or): variable 0 is not Boolean`,
		`constraints { } constraints { linear { vars: 8 coeffs: 1 } }`:                  "constraint 1 (linear): there is no variable 8",
		`constraints { linear { vars: 0 coeffs: 4611686018427387904 } }`:                "constraint 0 (linear): a sum can overflow",
		`constraints { int_mod { exprs ` + y + ` exprs ` + x + ` } }`:                   "(int_mod): the modulus can be 0 or less",
		`constraints { int_div { exprs ` + y + ` exprs ` + x + ` } }`:                   "(int_div): the divisor can be 0",
		`constraints { no_overlap { intervals: 0 } }`:                                   "(no_overlap): constraint 0 is no interval",
		`constraints { interval { start ` + y + ` size ` + x + ` end ` + y + ` } }`:     "(interval): its size can be negative",
		`constraints { routes { tails: 2000000000 heads: 0 literals: 1 } }`:             "constraint 0 (routes): ",
		`objective { vars: 0 coeffs: 1 } floating_point_objective { vars: 0 coeffs: 1}`: "the objective: there is both",
		`floating_point_objective { vars: 0 coeffs: nan }`:                              "the objective: ",
		`assumptions: 2`: "the assumptions: variable 2 is not Boolean",
	} {
		_, err := read([]byte(variables + text))
		require.ErrorIs(t, err, ErrInvalid, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestADivisorOfSeveralTermsIsRefusedWhereCPSATRefusesIt(t *testing.T) {
	const model = `variables { domain: [0, 3] } variables { domain: [1, 1] } variables { domain: [2, 2] }
		constraints { int_div { target { offset: 1 } exprs { offset: 2 } exprs { %s } } }`
	for divisor, want := range map[string]string{
		"vars: [0, 1] coeffs: [1, 9] offset: -2": "the divisor can be 0, judged by its first term",
		"vars: [1, 2] coeffs: [2, -1]":           "the divisor is 0",
		"vars: [1, 0] coeffs: [1, 1] offset: -2": "",
		"vars: [1, 2] coeffs: [-1, 1] offset: 1": "",
	} {
		p, err := read(fmt.Appendf(nil, model, divisor))
		if want != "" {
			require.ErrorContains(t, err, want, divisor)
			continue
		}
		require.NoError(t, err, divisor)
		result, err := p.Model.Solve(t.Context(), nil)
		require.NoError(t, err)
		assert.NotEqual(t, lcg.Infeasible, result.Status, divisor)
	}
}

func field(number protowire.Number, content []byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), content)
}

func TestAnUnknownKindIsRefused(t *testing.T) {
	_, err := read(append(binary(t, variables), field(3, field(77, nil))...))
	assert.ErrorContains(t, err, "constraint 0: it has the field or kind number 77")
	_, err = read([]byte(variables + "constraints {\n  all_equal { } }"))
	assert.ErrorContains(t, err, "model.pb:3:3: unknown field: all_equal")
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestDamagedFilesAreRefused(t *testing.T) {
	whole, startGroup := binary(t, variables+validModels[0]), byte(protowire.EncodeTag(15, protowire.StartGroupType))
	for name, content := range map[string][]byte{
		"cut short":     whole[:len(whole)-1],
		"a huge length": append(binary(t, variables), 0x1a, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f),
		"nested groups": append(binary(t, variables), bytes.Repeat([]byte{startGroup}, 1<<22)...),
		"nested text":   []byte(variables + strings.Repeat("constraints { ", 1<<20)),
		"text cut":      []byte(variables + "constraints { linear {"),
	} {
		_, err := read(content)
		assert.ErrorAs(t, err, new(*lcg.FileError), name)
	}
	_, err := readAll(t.Context(), "model.pb", io.MultiReader(bytes.NewReader(whole), endless(0x12)), 1<<20)
	assert.ErrorContains(t, err, "larger than the limit of 1 MiB")
}

func TestTheLibraryLinksNoProtocolBuffers(t *testing.T) {
	list, err := exec.Command("go", "list", "-deps", "../../clause", "../../intvars", "../../propagators", "../../search", "../../lcg").Output()
	require.NoError(t, err)
	assert.NotContains(t, string(list), "protobuf")
}

func FuzzRead(f *testing.F) {
	for _, text := range validModels {
		f.Add([]byte(variables + text))
		f.Add(binary(f, variables+text))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		p, err := Read(t.Context(), "model.pb", bytes.NewReader(content))
		if err != nil {
			require.ErrorAs(t, err, new(*lcg.FileError))
			return
		}
		result, err := p.Model.Solve(t.Context(), &lcg.Options{Assumptions: p.Assumptions, FreeSearch: true, WorkLimit: 1e5})
		if errors.Is(err, lcg.ErrOverflow) {
			return
		}
		require.NoError(t, err)
		if result.HasSolution() {
			require.NoError(t, p.Check(t.Context(), "response.pb", bytes.NewReader(p.Respond(result, false).Binary())))
		}
	})
}

package lcg_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

type proofStep struct {
	deletes bool
	lits    []int
}

func textSteps(t *testing.T, proof []byte) (steps []proofStep) {
	for text := range strings.Lines(string(proof)) {
		text, deletes := strings.CutPrefix(text, "d ")
		step := proofStep{deletes: deletes}
		for _, field := range strings.Fields(text) {
			l, err := strconv.Atoi(field)
			require.NoError(t, err)
			step.lits = append(step.lits, l)
		}
		require.Equal(t, len(step.lits)-1, slices.Index(step.lits, 0))
		steps = append(steps, proofStep{deletes, step.lits[:len(step.lits)-1]})
	}
	return steps
}

func binarySteps(t *testing.T, proof []byte) (steps []proofStep) {
	for _, record := range bytes.Split(bytes.TrimSuffix(proof, []byte{0}), []byte{0}) {
		require.Contains(t, []byte("ad"), record[0])
		step := proofStep{deletes: record[0] == 'd'}
		for rest := record[1:]; len(rest) > 0; {
			code, size := binary.Uvarint(rest)
			require.Positive(t, size)
			step.lits, rest = append(step.lits, int(code>>1)*(1-2*int(code&1))), rest[size:]
		}
		steps = append(steps, step)
	}
	return steps
}

// propagationRefutes reports whether unit propagation fails once every literal of lemma is false.
func propagationRefutes(vars int, clauses [][]int, lemma []int) bool {
	isFalse := make([]bool, 2*vars+1)
	for _, l := range lemma {
		isFalse[vars+l] = true
	}
	for changed := true; changed; {
		changed = false
		for _, c := range clauses {
			open, last := 0, 0
			for _, l := range c {
				if !isFalse[vars+l] {
					open, last = open+1, l
				}
			}
			if open == 0 {
				return true
			}
			if open == 1 && !isFalse[vars-last] {
				isFalse[vars-last], changed = true, true
			}
		}
	}
	return false
}

// checkRefutation is stricter than DRAT: every lemma must follow by unit propagation alone.
func checkRefutation(vars int, formula [][]int, steps []proofStep) error {
	var clauses [][]int
	for _, c := range formula {
		clauses = append(clauses, slices.Sorted(slices.Values(c)))
	}
	for i, step := range steps {
		lits := slices.Sorted(slices.Values(step.lits))
		switch {
		case step.deletes:
			if at := slices.IndexFunc(clauses, func(c []int) bool { return slices.Equal(c, lits) }); at >= 0 {
				clauses = slices.Delete(clauses, at, at+1)
			}
		case !propagationRefutes(vars, clauses, lits):
			return fmt.Errorf("step %d, %v, does not follow", i, step.lits)
		case len(lits) == 0:
			return nil
		default:
			clauses = append(clauses, lits)
		}
	}
	return errors.New("the empty clause is missing")
}

func TestProofsAreAccepted(t *testing.T) {
	eachFile(t, func(t *testing.T, d dice) {
		inputs := 20 + d.IntN(70)
		vars, clauses := d.formula(inputs, inputs/2, 6*inputs)
		m := readText(t, "random.cnf", cnf(vars, clauses))
		for setting := range 4 {
			var proof bytes.Buffer
			options := lcg.Options{Proof: &proof, BinaryProof: setting&1 == 1, NoPresolve: setting&2 == 2, Seed: d.Uint64()}
			result, err := m.Solve(t.Context(), &options)
			require.NoError(t, err)
			if result.HasSolution() {
				return
			}
			decode := textSteps
			if options.BinaryProof {
				decode = binarySteps
			}
			require.NoError(t, checkRefutation(vars, clauses, decode(t, proof.Bytes())), "setting %d", setting)
		}
	})
}

func TestTheProofCheckerRefusesAGap(t *testing.T) {
	square := [][]int{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}
	assert.NoError(t, checkRefutation(2, square, textSteps(t, []byte("1 0\n0\n"))))
	assert.Error(t, checkRefutation(2, square, textSteps(t, []byte("0\n"))))
	assert.Error(t, checkRefutation(2, square, textSteps(t, []byte("1 0\n"))))
	assert.Error(t, checkRefutation(2, square, textSteps(t, []byte("d 2 1 0\n1 0\n0\n"))))
}

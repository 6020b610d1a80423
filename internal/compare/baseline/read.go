package baseline

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/crillab/gophersat/solver"
)

type problem struct {
	*solver.Problem
	variables      int // those of the file, without relaxation variables
	variablePrefix string
	optimises      bool
	costOffset     int
}

func read(path string) (problem, error) {
	file, err := os.Open(path)
	if err != nil {
		return problem{}, err
	}
	defer func() { _ = file.Close() }()
	switch strings.ToLower(filepath.Ext(path)) {
	case ".cnf":
		parsed, err := solver.ParseCNF(bufio.NewReader(file))
		if err != nil {
			return problem{}, err
		}
		return problem{Problem: parsed, variables: parsed.NbVars}, nil
	case ".wcnf":
		return readWCNF(file)
	case ".opb":
		return readOPB(file)
	default:
		return problem{}, errors.New("it takes plain .cnf, .wcnf and .opb files only")
	}
}

// readWCNF stands in for gophersat's reader, which lacks the header-less format and silently
// stops at a long line.
func readWCNF(in io.Reader) (problem, error) {
	text, err := io.ReadAll(in)
	if err != nil {
		return problem{}, err
	}
	var formula weightedFormula
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		if err := formula.addLine(strings.Fields(line)); err != nil {
			return problem{}, fmt.Errorf("line %d: %w", number, err)
		}
	}
	clauses := formula.hard
	relaxations := make([]solver.Lit, len(formula.soft))
	for i, clause := range formula.soft {
		relaxation := formula.variables + i + 1
		relaxations[i] = solver.IntToLit(int32(relaxation))
		clauses = append(clauses, append(clause, relaxation))
	}
	parsed := solver.ParseSlice(clauses)
	if len(relaxations) > 0 {
		parsed.SetCostFunc(relaxations, formula.weights)
	}
	return problem{Problem: parsed, variables: formula.variables, optimises: true}, nil
}

type weightedFormula struct {
	variables  int
	hardWeight int // zero when the header gives none
	hard, soft [][]int
	weights    []int
}

func (f *weightedFormula) addLine(fields []string) error {
	if len(fields) == 0 || fields[0][0] == 'c' {
		return nil
	}
	if fields[0] == "p" {
		return f.setHeader(fields)
	}
	clause, err := integers(fields[1:])
	if err != nil {
		return err
	}
	if len(clause) == 0 || clause[len(clause)-1] != 0 {
		return errors.New("the clause does not end with 0")
	}
	clause = clause[:len(clause)-1]
	for _, literal := range clause {
		f.variables = max(f.variables, literal, -literal)
	}
	if fields[0] == "h" {
		f.hard = append(f.hard, clause)
		return nil
	}
	weight, err := strconv.Atoi(fields[0])
	switch {
	case err != nil || weight < 0:
		return fmt.Errorf("%q is not a weight", fields[0])
	case f.hardWeight > 0 && weight >= f.hardWeight:
		f.hard = append(f.hard, clause)
	case weight > 0:
		f.soft = append(f.soft, clause)
		f.weights = append(f.weights, weight)
	}
	return nil
}

func (f *weightedFormula) setHeader(fields []string) error {
	if len(fields) < 4 || fields[1] != "wcnf" {
		return errors.New(`expected "p wcnf VARIABLES CLAUSES [TOP]"`)
	}
	sizes, err := integers(fields[2:])
	if err != nil {
		return err
	}
	f.variables = max(f.variables, sizes[0])
	if len(sizes) > 2 {
		f.hardWeight = sizes[2]
	}
	return nil
}

func integers(fields []string) ([]int, error) {
	values := make([]int, len(fields))
	for i, field := range fields {
		value, err := strconv.Atoi(field)
		if err != nil {
			return nil, fmt.Errorf("%q is not an integer", field)
		}
		values[i] = value
	}
	return values, nil
}

// readOPB takes the objective out of gophersat's hands, because it assumes that no cost is negative.
func readOPB(in io.Reader) (problem, error) {
	text, err := io.ReadAll(in)
	if err != nil {
		return problem{}, err
	}
	p := problem{variablePrefix: "x"}
	var rewritten strings.Builder
	for line := range strings.Lines(string(text)) {
		line = strings.TrimSpace(line)
		if terms, isObjective := strings.CutPrefix(line, "min:"); isObjective {
			p.optimises = true
			line, p.costOffset, err = positiveObjective(terms)
			if err != nil {
				return problem{}, err
			}
		}
		rewritten.WriteString(line + "\n")
	}
	p.Problem, err = solver.ParseOPB(strings.NewReader(rewritten.String()))
	if err != nil {
		return problem{}, err
	}
	p.variables = p.NbVars
	return p, nil
}

// positiveObjective rewrites each term -w·l as w·¬l - w, and returns the line and the constant.
func positiveObjective(terms string) (line string, offset int, err error) {
	fields := strings.Fields(strings.TrimSuffix(terms, ";"))
	if len(fields)%2 != 0 {
		return "", 0, errors.New("the objective is not a list of weights and literals")
	}
	for i := 0; i < len(fields); i += 2 {
		weight, err := strconv.Atoi(fields[i])
		if err != nil {
			return "", 0, fmt.Errorf("%q is not a weight", fields[i])
		}
		if weight >= 0 {
			continue
		}
		offset += weight
		fields[i] = strconv.Itoa(-weight)
		if variable, negated := strings.CutPrefix(fields[i+1], "~"); negated {
			fields[i+1] = variable
		} else {
			fields[i+1] = "~" + variable
		}
	}
	return "min: " + strings.Join(fields, " ") + " ;", offset, nil
}

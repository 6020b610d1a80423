package flatzinc

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Assignment is the value that a printed solution gives to one output variable.
type Assignment struct {
	Output string // the name of the output that Var is part of
	Var    model.Var
	Value  int64
}

// ReadSolution reads what a solver printed for m, and returns the last whole solution in it, in
// the order of m.Outputs. Lines that assign no output are ignored, but every output must be given.
//
// The values are not checked. A Var may be a constant or come twice, and its values may disagree.
func ReadSolution(ctx context.Context, name string, r io.Reader, m *model.Model) ([]Assignment, error) {
	last, err := lastSolution(ctx, name, r)
	if err != nil {
		return nil, err
	}
	l := lexer{Window: source.NewWindow(ctx, name, bytes.NewReader(last.text))}
	l.StartAt(last.at)
	values := l.assignments(m.Outputs)
	if l.Err() != nil {
		return nil, l.Err()
	}
	var solution []Assignment
	for _, out := range m.Outputs {
		given, ok := values[out.Printed()]
		switch {
		case out.Scales != nil: // it follows from the integers
			continue
		case len(values) == 0:
			return nil, &source.Error{File: name, Cause: "there is no solution in it; give what a solver printed for this model"}
		case !ok:
			return nil, &source.Error{File: name, Position: last.at, Cause: fmt.Sprintf("the solution gives no value to %q", out.Name)}
		}
		for i, v := range out.Vars {
			solution = append(solution, Assignment{out.Name, v, given[i]})
		}
	}
	return solution, nil
}

// lastSolution returns the text before the last line of dashes, or all text if there is none.
func lastSolution(ctx context.Context, name string, r io.Reader) (excerpt, error) {
	var whole excerpt
	open := excerpt{at: source.Position{Line: 1, Column: 1}}
	lines := bufio.NewReader(r)
	for number := int64(1); ctx.Err() == nil; number++ {
		line, err := lines.ReadBytes('\n')
		if string(bytes.TrimSpace(line)) == "----------" {
			whole, open = open, excerpt{at: source.Position{Line: number + 1, Column: 1}, text: whole.text[:0]}
		} else {
			open.text = append(open.text, line...)
		}
		switch {
		case err == io.EOF && whole.at.Line > 0:
			return whole, nil
		case err == io.EOF && bytes.Contains(open.text, []byte("=====")):
			return excerpt{}, &source.Error{File: name, Cause: "there is no solution in it, only a status line"}
		case err == io.EOF:
			return open, nil
		case err != nil && ctx.Err() == nil:
			return excerpt{}, source.ReadFailure(name, err)
		}
	}
	return excerpt{}, ctx.Err()
}

func (l *lexer) assignments(outputs []model.Output) map[string][]int64 {
	sizes, values := map[string]int{}, map[string][]int64{}
	for _, out := range outputs {
		if out.Scales == nil {
			sizes[out.Printed()] = len(out.Vars)
		}
	}
	for l.skipBlanks() {
		// Other lines are skipped as bytes, since they need not be made of tokens.
		rest := l.Buf[l.Pos:min(l.End, l.Pos+source.MaxToken)]
		end := bytes.IndexAny(rest, "=\n")
		name := string(bytes.TrimSpace(rest[:max(end, 0)]))
		size, isOutput := sizes[name]
		if end < 0 || rest[end] != '=' || !isOutput {
			l.SkipLine()
			continue
		}
		at := l.At(l.Pos)
		l.Pos += end + 1
		values[name] = l.printedValues()
		if len(values[name]) != size {
			l.failAt(at, fmt.Sprintf("%q has %d values here, but %d in the model", name, len(values[name]), size))
		}
	}
	return values
}

// printedValues reads up to a semicolon: a constant, a list, a table, or arrayNd of a list.
func (l *lexer) printedValues() []int64 {
	var values []int64
	l.next()
	if l.token == tokenName && bytes.HasPrefix(l.text(), []byte("array")) {
		for l.token != '[' && l.token != ';' && l.token != tokenEnd {
			l.next()
		}
	}
	for ; l.token != ';' && l.Err() == nil; l.next() {
		switch {
		case l.token == tokenInt:
			values = append(values, l.number)
		case l.isWord("true"):
			values = append(values, 1)
		case l.isWord("false"):
			values = append(values, 0)
		case l.token == ':' && len(values) > 0: // the number before it was an index
			values = values[:len(values)-1]
		case l.token != '[' && l.token != ']' && l.token != ',' && l.token != '|' && l.token != ')':
			l.unexpected(`an integer, a Boolean or ";"`)
		}
	}
	return values
}

package dimacs

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Read reads a file of the given format. Between CNF and WCNF a header decides, if there is one.
// The error is ctx.Err(), or a *source.Error that calls the input name.
//
// A CNF becomes Boolean variables and one clause for each of the file's, in order. In WCNF and OPB
// the objective is the last variable, and the last constraint defines it.
func Read(ctx context.Context, name string, r io.Reader, dialect Dialect) (*File, error) {
	shared := reader{
		scanner: scanner{source.NewWindow(ctx, name, r)},
		File:    File{Dialect: dialect},
		name:    name, declaredVars: unknown, declaredConstraints: unknown,
	}
	if dialect == OPB {
		p := opbParser{reader: shared}
		p.parse()
		p.build()
		return p.result()
	}
	p := clauseParser{reader: shared}
	p.parse()
	p.build()
	return p.result()
}

// hard is the weight of a clause that must hold.
const hard = -1

type clause struct {
	weight int64
	end    int32 // in reader.literals
	line   int32
}

// clauseParser reads CNF and WCNF.
type clauseParser struct {
	reader
	clauses   []clause
	hasHeader bool
	top       uint64 // the weight from which a clause is hard, or 0 if there is none
}

func (p *clauseParser) parse() {
	for p.SkipSpace() {
		switch p.Buf[p.Pos] {
		case 'c', 'C':
			p.SkipLine()
		case 'p', 'P':
			p.header()
		case '%':
			p.trailer()
		default:
			p.clause()
		}
	}
	if p.Dialect == CNF && !p.hasHeader {
		if len(p.clauses) == 0 {
			p.Fail(source.Position{}, `there is no "p cnf" header and no clause; the file is empty but for comments`)
		}
		p.warn(`there is no "p cnf" header`)
	}
	p.compareWithHeader(len(p.clauses), "clauses")
}

func (p *clauseParser) header() {
	const usage = `the header must be "p cnf VARIABLES CLAUSES" or "p wcnf VARIABLES CLAUSES [TOP]"`
	at, fields := p.At(p.Pos), strings.Fields(strings.ToLower(p.restOfLine()))
	if p.hasHeader || len(p.clauses) > 0 {
		p.Fail(at, "a header must come once, before all clauses")
		return
	}
	weighted := len(fields) > 1 && fields[1] == "wcnf"
	if len(fields) < 4 || fields[0] != "p" || !weighted && (fields[1] != "cnf" || len(fields) > 4) || len(fields) > 5 {
		p.Fail(at, usage)
		return
	}
	var numbers [3]uint64
	for i, field := range fields[2:] {
		var err error
		numbers[i], err = strconv.ParseUint(field, 10, 64)
		if err != nil {
			p.Fail(at, usage)
		}
	}
	if p.Dialect == WCNF && !weighted {
		p.warn(`the header says "cnf", so every clause is taken to be hard`)
	}
	p.Dialect = CNF
	if weighted {
		p.Dialect = WCNF
	}
	p.hasHeader, p.top = true, numbers[2]
	p.declaredVars, p.declaredConstraints = int64(min(numbers[0], math.MaxInt64)), int64(min(numbers[1], math.MaxInt64))
	p.SkipLine()
}

// trailer reads the "%" and "0" that end the files of SATLIB.
func (p *clauseParser) trailer() {
	for p.SkipSpace() {
		switch word := string(p.word(p.Pos)); {
		case word == "%" || word == "0":
			p.Pos++
		case word[0] == 'c':
			p.SkipLine()
		default:
			p.unexpected(p.Pos, `the end of the file after "%" (a comment starts with "c")`)
		}
	}
}

func (p *clauseParser) clause() {
	first, line := len(p.literals), p.At(p.Pos).Line
	c := clause{weight: hard, line: p.At(p.Pos).Line32()}
	if p.Dialect == WCNF {
		c.weight = p.weight()
	}
	for {
		if p.Buf[p.Pos] == ' ' {
			p.Pos++
		}
		if (p.Pos >= p.Safe || p.Buf[p.Pos] <= ' ') && !p.SkipSpace() || p.Buf[p.Pos] == '%' {
			p.unterminated(len(p.literals) - first)
			break
		}
		start := p.Pos
		negated := p.sign()
		number, ok := p.digits()
		if !ok || !p.atWordEnd() {
			// A comment inside a clause must have a line of its own.
			if p.Buf[start]|0x20 == 'c' && p.At(start).Line > line {
				p.SkipLine()
				continue
			}
			p.unexpected(start, "a literal or 0")
			return
		}
		if number == 0 {
			break
		}
		line = p.At(start).Line
		p.addLiteral(start, number, negated)
	}
	p.checkSizes(len(p.literals)-first, len(p.clauses))
	c.end = int32(len(p.literals))
	p.clauses = append(doubled(p.clauses), c)
}

// unterminated lets the last clause go without its 0, unless more seems to be missing.
func (p *clauseParser) unterminated(size int) {
	if size == 0 || int64(len(p.clauses))+1 < p.declaredConstraints {
		p.unexpected(p.Pos, "the rest of a clause")
	}
	p.warn("the last clause does not end in 0")
}

func (p *clauseParser) weight() int64 {
	start := p.Pos
	if p.Buf[start]|0x20 == 'h' {
		p.Pos++
		if p.atWordEnd() {
			return hard
		}
	} else if weight, ok := p.digits(); ok && p.atWordEnd() {
		if p.top > 0 && weight >= p.top {
			return hard
		}
		if weight > math.MaxInt64 {
			p.failTooLarge(start)
		}
		return int64(weight)
	}
	p.unexpected(start, `a whole, positive weight or "h"`)
	return 0
}

func (p *clauseParser) build() {
	if p.Err() != nil {
		return
	}
	p.makeVariables()
	var cost model.Constraint
	var fixedCost int64
	var start int32
	for i, c := range p.clauses {
		if p.stopped(i) {
			return
		}
		vars := p.translate(p.literals[start:c.end])
		start = c.end
		switch {
		case c.weight == hard:
			p.Model.Add(model.Constraint{Kind: model.Clause, Vars: vars, Line: c.line})
		case c.weight == 0:
		case len(vars) == 0:
			fixedCost += c.weight
			if fixedCost < 0 || fixedCost == model.NoMax {
				p.Fail(source.Position{}, causeHeavyObjective)
			}
		default:
			satisfied := vars[0]
			if len(vars) > 1 {
				satisfied = p.Model.NewBool(model.Introduced | model.Defined)
				p.Model.Add(model.Constraint{Kind: model.Clause, Vars: vars, Reify: model.Iff, Guard: satisfied, Line: c.line})
			}
			cost.Vars, cost.Ints = append(cost.Vars, satisfied.Not()), append(cost.Ints, c.weight)
		}
	}
	if p.Dialect == WCNF {
		p.setObjective(model.Minimize, cost, fixedCost)
	}
}

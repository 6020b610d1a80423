package dimacs

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// term is a weight times a product of one or more literals.
type term struct {
	weight int64
	end    int32 // in reader.literals
}

// inequality is a constraint, or the objective. Its terms are turned round if it has ≥ or >.
type inequality struct {
	bound int64
	end   int32 // in opbParser.terms
	line  int32
	kind  model.Kind
}

type opbParser struct {
	reader
	terms        []term
	inequalities []inequality
	sense        model.Sense
	objective    int   // its index in inequalities, if there is a sense
	lastLine     int64 // of the last token
	products     map[string]model.Var
}

// next moves to the next token, past any comment lines, and returns its first byte or 0.
func (p *opbParser) next() byte {
	for p.SkipSpace() {
		line := p.At(p.Pos).Line
		if p.Buf[p.Pos] != '*' || line == p.lastLine {
			p.lastLine = line
			return p.Buf[p.Pos]
		}
		p.SkipLine()
	}
	return 0
}

func (p *opbParser) accept(text string) bool {
	if string(p.Buf[p.Pos:p.Pos+len(text)]) != text {
		return false
	}
	p.Pos += len(text)
	return true
}

func (p *opbParser) parse() {
	if p.SkipSpace() && p.Buf[p.Pos] == '*' {
		header := p.restOfLine()
		p.declaredVars, p.declaredConstraints = headerCount(header, "#variable="), headerCount(header, "#constraint=")
	}
	for p.next(); p.Pos < p.End; p.next() {
		p.statement()
		p.lastLine = 0 // a comment may follow on the same line
	}
	constraints := len(p.inequalities)
	if p.sense != model.Satisfy {
		constraints--
	}
	p.compareWithHeader(constraints, "constraints")
}

func headerCount(header, key string) int64 {
	_, rest, _ := strings.Cut(header, key)
	for field := range strings.FieldsSeq(rest) {
		if n, err := strconv.ParseInt(field, 10, 64); err == nil && n >= 0 {
			return n
		}
		break
	}
	return unknown
}

func (p *opbParser) statement() {
	at, first := p.At(p.Pos), len(p.terms)
	c, sense := inequality{line: at.Line32()}, model.Satisfy
	switch {
	case p.accept("min:"):
		sense = model.Minimize
	case p.accept("max:"):
		sense = model.Maximize
	case p.accept("soft:") || p.accept("["):
		p.Fail(at, "soft constraints (WBO) are not supported; give each a variable in a min: objective")
	}
	for p.term() {
	}
	switch {
	case sense == model.Satisfy:
		p.comparison(&c, p.terms[first:])
	case p.sense != model.Satisfy:
		p.Fail(at, "there is a second objective")
	default:
		p.sense, p.objective = sense, len(p.inequalities)
	}
	p.next()
	if !p.accept(";") {
		p.unexpected(p.Pos, `";"`)
	}
	p.checkSizes(len(p.terms)-first, len(p.inequalities))
	c.end = int32(len(p.terms))
	p.inequalities = append(doubled(p.inequalities), c)
}

func startsLiteral(c byte) bool { return c|0x20 == 'x' || c == '~' }

// term reads a term if there is one. A weight of 1 may be left out, and "*" may join the factors.
func (p *opbParser) term() bool {
	if c := p.next(); !isDigit(c) && c != '+' && c != '-' && !startsLiteral(c) {
		return false
	}
	negative, weight := p.sign(), int64(1)
	if isDigit(p.next()) {
		weight, _ = p.magnitude()
	}
	if negative {
		weight = -weight
	}
	for more := true; more; {
		if p.next() == '*' {
			p.Pos++
			p.next()
		}
		p.literal()
		c := p.next()
		more = startsLiteral(c) || c == '*'
	}
	p.terms = append(doubled(p.terms), term{weight, int32(len(p.literals))})
	return true
}

func (p *opbParser) literal() {
	start := p.Pos
	if negated := p.accept("~"); p.accept("x") || p.accept("X") {
		if number, ok := p.digits(); ok {
			p.usesZero = p.usesZero || number == 0
			p.addLiteral(start, number, negated)
			return
		}
	}
	p.unexpected(start, "a variable such as x1 or ~x1")
}

func (p *opbParser) comparison(c *inequality, terms []term) {
	var atLeast, strict bool
	c.kind = model.LinearLE
	switch {
	case p.accept(">="), p.accept("≥"):
		atLeast = true
	case p.accept("<="), p.accept("≤"):
	case p.accept(">"):
		atLeast, strict = true, true
	case p.accept("<"):
		strict = true
	case p.accept("="):
		c.kind = model.LinearEQ
	case p.accept("!="):
		c.kind = model.LinearNE
	default:
		p.unexpected(p.Pos, `a term, ">=", "<=" or "="`)
	}
	p.next()
	negative := p.sign()
	p.next()
	bound, ok := p.magnitude()
	if !ok {
		p.unexpected(p.Pos, "an integer")
	}
	c.bound = bound
	if negative != atLeast {
		c.bound = -bound
	}
	if strict {
		c.bound--
	}
	if atLeast {
		for i := range terms {
			terms[i].weight = -terms[i].weight
		}
	}
}

func (p *opbParser) build() {
	if p.Err() != nil {
		return
	}
	p.makeVariables()
	p.products = map[string]model.Var{}
	var sum, cost model.Constraint
	var next, start int32
	for i, c := range p.inequalities {
		sum = model.Constraint{Kind: c.kind, Vars: sum.Vars[:0], Ints: sum.Ints[:0], K: c.bound, Line: c.line}
		for ; next < c.end; next++ {
			if p.stopped(int(next)) {
				return
			}
			t := p.terms[next]
			sum.Vars, sum.Ints = append(sum.Vars, p.product(p.literals[start:t.end], c.line)), append(sum.Ints, t.weight)
			start = t.end
		}
		if p.sense != model.Satisfy && i == p.objective {
			cost, sum = sum, model.Constraint{}
		} else {
			p.Model.Add(sum)
		}
	}
	if p.sense != model.Satisfy {
		p.setObjective(p.sense, cost, 0)
	}
}

// product returns a variable that is true exactly if all the literals are. Equal products share one.
func (p *opbParser) product(literals []literal, line int32) model.Var {
	if len(literals) == 1 {
		return p.translate(literals)[0]
	}
	slices.Sort(literals)
	key := make([]byte, 0, 32)
	for _, l := range literals {
		key = binary.LittleEndian.AppendUint32(key, uint32(l))
	}
	v, known := p.products[string(key)]
	if !known {
		v = p.Model.NewBool(model.Introduced | model.Defined)
		p.products[string(key)] = v
		p.Model.Add(model.Constraint{Kind: model.And, Vars: p.translate(literals), Reify: model.Iff, Guard: v, Line: line})
	}
	return v
}

// Package flatzinc reads and writes FlatZinc, the flat language that MiniZinc compiles to, and
// the solutions that go with it.
//
// The readers of the text and the JSON form stream their input, and hand declarations and calls
// to one builder, which turns each predicate into a kind of the model.
package flatzinc

import (
	"context"
	"fmt"
	"io"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Read reads the text form of FlatZinc. Its error is ctx.Err(), or a *source.Error that calls the
// input name.
func Read(ctx context.Context, name string, r io.Reader) (*model.Model, error) {
	p := parser{builder: newBuilder(ctx, name, r)}
	p.items()
	return p.result()
}

// parser reads the text form.
type parser struct {
	builder
	solved bool
}

func (p *parser) items() {
	for p.next(); p.token != tokenEnd; p.expect(';') {
		switch string(p.text()) {
		case "constraint":
			p.constraint()
		case "predicate":
			p.predicateDeclaration()
		case "solve":
			p.solve()
		case "include", "output", "function", "enum", "test", "annotation", "type", "any", "opt", "string":
			p.fail(adviceMiniZinc)
		default:
			p.declaration()
		}
	}
	if !p.solved {
		p.unexpected("a solve item")
	}
}

func (p *parser) predicateDeclaration() {
	p.next()
	if !p.accept(tokenName) || p.token != '(' {
		p.unexpected("a name and parameters")
		return
	}
	p.skipBrackets()
	if p.token == '=' {
		p.fail(adviceMiniZinc)
	}
}

func (p *parser) constraint() {
	p.next()
	if p.token != tokenName {
		p.unexpected("the name of a constraint")
		return
	}
	mark := p.mark()
	p.beginCall()
	p.selectPredicate(p.text())
	p.next()
	p.expect('(')
	for first := true; p.more(')', first); first = false {
		p.addArgument(p.expression())
	}
	for p.nextAnnotation() {
		if p.noteConstraint(p.text()) {
			p.label(p.annotation(0))
		} else {
			p.skipAnnotation()
		}
	}
	p.endCall()
	p.release(mark)
}

func (p *parser) solve() {
	if p.solved {
		p.fail("there is a second solve item")
	}
	p.solved = true
	for p.next(); p.nextAnnotation(); {
		p.advise(p.annotation(0))
	}
	switch {
	case p.acceptWord("satisfy"):
	case p.acceptWord("minimize"):
		p.optimise(p.position(), model.Minimize, p.expression())
	case p.acceptWord("maximize"):
		p.optimise(p.position(), model.Maximize, p.expression())
	default:
		p.unexpected(`"satisfy", "minimize" or "maximize"`)
	}
}

func (p *parser) declaration() {
	mark := p.mark()
	d := declaration{at: p.position(), length: scalar}
	if p.acceptWord("array") {
		d.length = p.indexSet()
	}
	d.isVar = p.acceptWord("var")
	p.declaredType(&d)
	p.expect(':')
	if p.token != tokenName {
		p.unexpected("a name")
	}
	p.name, d.serial = append(p.name[:0], p.text()...), p.number
	for p.next(); p.nextAnnotation(); {
		if d.note(p.text()) {
			p.noteArguments(&d, p.annotation(0))
		} else {
			p.skipAnnotation()
		}
	}
	if p.accept('=') {
		d.value = p.expression()
	} else if p.token == ';' && (!d.isVar || d.length != scalar) {
		p.failAt(d.at, fmt.Sprintf("%s has no value; %s", source.Quote(p.name), adviceMiniZinc))
	} else if p.token != ';' {
		p.unexpected(`"=" or ";"`)
	}
	p.declare(&d)
	if d.value.kind == noValue {
		p.release(mark)
	}
}

// indexSet reads "[1..n] of" and returns n.
func (p *parser) indexSet() int64 {
	p.expect('[')
	at := p.position()
	if p.token == tokenName || p.token == tokenInt && p.number != 1 {
		p.fail("an array must have the index set 1..n; " + adviceMiniZinc)
	}
	p.expectInt()
	if !p.accept(tokenDots) {
		p.unexpected(`".."`)
	}
	length := max(0, p.upperBound())
	if length > source.MaxArray {
		p.failAt(at, causeLongArray())
	}
	if p.token == ',' {
		p.fail("an array must have one dimension; " + adviceMiniZinc)
	}
	p.expect(']')
	p.expectWord("of")
	return length
}

func (p *parser) declaredType(d *declaration) {
	switch {
	case p.acceptWord("bool"):
		d.base = boolType
	case p.acceptWord("int"):
	case p.acceptWord("float"):
		d.base = floatType
	case p.acceptWord("set"):
		p.expectWord("of")
		d.base = setType
		if !p.acceptWord("int") && !p.acceptWord("float") && !p.acceptWord("bool") {
			p.element()
		}
	case p.token == tokenInt || p.token == tokenFloat || p.token == '{' ||
		p.token == tokenName && p.symbols.lookup(p.text(), p.number).kind == setConst:
		at := p.position()
		d.domain = p.element()
		if d.domain.kind == floatSet {
			d.base = floatType
		} else if d.domain.kind != setConst {
			p.failAt(at, "expected a type, found a single value")
		}
	case p.token == tokenName && d.isVar:
		p.fail(fmt.Sprintf("%s is not a type; %s", source.Quote(p.text()), adviceMiniZinc))
	case d.isVar || d.length != scalar:
		p.unexpected("a type")
	default:
		p.unexpected("a FlatZinc declaration, constraint or solve item")
	}
}

package flatzinc

import (
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

func (p *parser) expression() value {
	if !p.accept('[') {
		return p.element()
	}
	start := len(p.store.items)
	for first := true; p.more(']', first); first = false {
		p.pushItem(start, p.element())
	}
	return p.arrayFrom(start)
}

// element reads an expression that is not an array literal.
func (p *parser) element() value {
	switch n := p.number; p.token {
	case tokenName:
		v := p.resolve(p.text(), n)
		p.next()
		if p.token == '[' {
			return p.access(v)
		}
		return v
	case tokenInt:
		p.next()
		if !p.accept(tokenDots) {
			return value{n: n, kind: intConst}
		}
		p.ranges = append(p.ranges, model.Range{Lo: n, Hi: p.upperBound()})
		return p.setFrom(len(p.ranges) - 1)
	case tokenFloat:
		p.next()
		if !p.accept(tokenDots) {
			return value{n: n, kind: floatConst}
		}
		hi := p.number
		if !p.accept(tokenFloat) {
			p.unexpected("a float")
		}
		return p.floatRange(n, hi)
	case '{':
		return p.setLiteral()
	default:
		p.unexpected("a value")
		return value{}
	}
}

func (p *parser) upperBound() int64 {
	switch p.token {
	case tokenName:
		p.fail("a range must end in a number; " + adviceMiniZinc)
	case tokenFloat:
		p.fail(causeFloat)
	default:
	}
	return p.expectInt()
}

// access reads the "[i]" that older FlatZinc allows after the name of an array.
func (p *parser) access(array value) value {
	at := p.position()
	p.next()
	index := p.expectInt()
	p.expect(']')
	if array.kind != arrayValue || index < 1 || index > int64(array.size) {
		p.failAt(at, fmt.Sprintf("there is no element %d here", index))
		return value{}
	}
	return p.array(array)[index-1]
}

func (p *parser) setLiteral() value {
	p.next()
	start, floats := len(p.ranges), false
	for first := true; p.more('}', first); first = false {
		if p.accept(tokenFloat) {
			floats = true
			continue
		}
		n := p.expectInt()
		p.pushRange(start, model.Range{Lo: n, Hi: n})
	}
	if floats {
		return value{kind: floatSet}
	}
	return p.setFrom(start)
}

// nextAnnotation moves past "::" and reports whether an annotation follows.
func (p *parser) nextAnnotation() bool {
	if !p.accept(tokenColons) {
		return false
	}
	if p.token != tokenName && p.token != tokenString {
		p.unexpected("an annotation")
	}
	return p.token != tokenEnd
}

func (p *parser) skipAnnotation() {
	p.next()
	if p.token == '(' {
		p.skipBrackets()
	}
}

func (p *parser) annotation(depth int) annotation {
	a := annotation{at: p.position()}
	if depth > source.MaxNesting {
		p.fail(causeNesting())
	}
	closing := byte(']')
	switch p.token {
	case tokenString:
		a.text = toUTF8(p.stringValue())
		p.next()
		return a
	case tokenName:
		a.text, a.value = string(p.text()), p.lookup(p.text(), p.number)
		p.next()
		if p.token == '[' {
			a.value = p.access(a.value)
		}
		closing = ')'
		if p.token != '(' {
			return a
		}
		a.value = value{}
	case '[':
		a.isList = true
	default:
		a.value = p.element()
		return a
	}
	p.next()
	for first := true; p.more(closing, first); first = false {
		a.items = append(a.items, p.annotation(depth+1))
	}
	return a
}

package flatzinc

import (
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

func (p *jsonParser) argument() value {
	if p.token == '[' {
		return p.list()
	}
	return p.literal()
}

func (p *jsonParser) list() value {
	start := len(p.items)
	for first := true; p.item(first); first = false {
		p.pushItem(start, p.literal())
	}
	return p.arrayFrom(start)
}

func (p *jsonParser) literal() value {
	v := value{n: p.number}
	switch p.token {
	case tokenString:
		name := p.stringValue()
		v = p.resolve(name, serialOf(name))
	case tokenName:
		if !p.isWord("true") && !p.isWord("false") {
			p.unexpected("a value")
		}
		v = p.lookup(p.text(), noSerial)
	case tokenInt:
		v.kind = intConst
	case tokenFloat:
		v.kind = floatConst
	case '{':
		at := p.position()
		for first := true; p.member(first); first = false {
			if string(p.key) == "set" {
				v = p.set()
			} else {
				p.skipValue()
			}
		}
		if v.kind == noValue {
			p.failAt(at, `expected a value, found an object with no "set"`)
		}
		return v
	default:
		p.unexpected("a value")
	}
	p.next()
	return v
}

// set reads a list of ranges, each a list of its two ends.
func (p *jsonParser) set() value {
	start, floats := len(p.ranges), 0
	end := func() int64 {
		if bits := p.number; p.accept(tokenFloat) {
			floats++
			return bits
		}
		return p.expectInt()
	}
	for first := true; p.item(first); first = false {
		p.expect('[')
		lo := end()
		p.expect(',')
		p.pushRange(start, model.Range{Lo: lo, Hi: end()})
		p.expect(']')
	}
	if floats == 2 && len(p.ranges) == start+1 {
		return value{n: int64(start), size: 1, kind: floatSet}
	} else if floats > 0 {
		return value{kind: floatSet}
	}
	return p.setFrom(start)
}

func (p *jsonParser) annotation(depth int) annotation {
	a := annotation{at: p.position()}
	if depth > source.MaxNesting {
		p.fail(causeNesting())
	}
	switch p.token {
	case tokenString:
		name := p.stringValue()
		a.text, a.value = string(name), p.lookup(name, serialOf(name))
		p.next()
	case '[':
		a.isList = true
		for first := true; p.item(first); first = false {
			a.items = append(a.items, p.annotation(depth+1))
		}
	case '{':
		for first := true; p.member(first); first = false {
			switch string(p.key) {
			case "id", "string":
				a.text = toUTF8(p.peekString())
				p.next()
			case "args":
				a.items = p.annotation(depth + 1).items
			case "set":
				a.value = p.set()
			default:
				p.skipValue()
			}
		}
	default:
		a.value = p.literal()
	}
	return a
}

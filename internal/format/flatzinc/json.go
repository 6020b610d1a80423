package flatzinc

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// ReadJSON reads the JSON form of FlatZinc. Its errors are those of Read.
func ReadJSON(ctx context.Context, name string, r io.Reader) (*model.Model, error) {
	p := jsonParser{builder: newBuilder(ctx, name, r)}
	p.isJSON = true
	p.document()
	for s, put := range p.postponed {
		if put.text != nil && p.Err() == nil {
			p.Window = source.NewWindow(ctx, name, bytes.NewReader(put.text))
			p.StartAt(put.at)
			p.next()
			p.section(section(s))
		}
	}
	return p.result()
}

// section is a member of the document. It may use names from those before it.
type section int

const (
	variablesSection section = iota
	arraysSection
	constraintsSection
	outputSection
	solveSection
	numSections
)

func sectionNames() []string {
	return []string{"variables", "arrays", "constraints", "output", "solve"}
}

// excerpt is a section that came before one it depends on. MiniZinc never writes that order, but
// a tool that sorts keys does.
type excerpt struct {
	at   source.Position
	text []byte
}

type jsonParser struct {
	builder
	key       []byte
	keyAt     source.Position
	done      [numSections]bool
	postponed [numSections]excerpt
	dims      map[string][]model.Range // of the arrays that have an output_array annotation
}

// member reports whether an object has another member, and if so moves past its key.
func (p *jsonParser) member(first bool) bool {
	if first {
		p.expect('{')
	}
	if !p.more('}', first) {
		return false
	}
	p.keyAt, p.key = p.position(), append(p.key[:0], p.peekString()...)
	p.next()
	p.expect(':')
	return p.Err() == nil
}

// item reports whether a list has another item.
func (p *jsonParser) item(first bool) bool {
	if first {
		p.expect('[')
	}
	return p.more(']', first)
}

// peekString returns the string that must be the current token.
func (p *jsonParser) peekString() []byte {
	if p.token != tokenString {
		p.unexpected("a string")
		return nil
	}
	return p.stringValue()
}

func (p *jsonParser) skipValue() {
	switch p.token {
	case '[', '{':
		p.skipBrackets()
	case tokenString, tokenName, tokenInt, tokenFloat:
		p.next()
	default:
		p.unexpected("a value")
	}
}

func (p *jsonParser) document() {
	var seen [numSections]bool
	p.next()
	start := p.position()
	for first := true; p.member(first); first = false {
		s := section(slices.Index(sectionNames(), string(p.key)))
		switch {
		case s < 0:
			p.skipValue()
			continue
		case seen[s]:
			p.failAt(p.keyAt, source.Quote(p.key)+" is given twice")
		case slices.Contains(p.done[:min(s, constraintsSection)], false):
			p.postponed[s] = p.capture()
		default:
			p.section(s)
		}
		seen[s] = true
	}
	if p.token != tokenEnd {
		p.unexpected("the end of the file")
	}
	if !seen[solveSection] || !seen[constraintsSection] {
		p.failAt(start, `this JSON is not FlatZinc, which has "constraints" and "solve"; data for a MiniZinc model goes with the model`)
	}
}

// capture copies a list or object, keeping each token in its line and column.
func (p *jsonParser) capture() excerpt {
	e := excerpt{at: p.position()}
	if p.token != '[' && p.token != '{' {
		p.unexpected("a list or an object")
	}
	for depth, end := 0, e.at; p.token != tokenEnd; {
		at := p.position()
		for ; end.Line < at.Line; end.Line++ {
			e.text, end.Column = append(e.text, '\n'), 1
		}
		for ; end.Column < at.Column; end.Column++ {
			e.text = append(e.text, ' ')
		}
		e.text, end.Column = append(e.text, p.text()...), end.Column+int64(len(p.text()))
		switch p.token {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		default:
		}
		p.next()
		if depth == 0 {
			break
		}
	}
	return e
}

func (p *jsonParser) section(s section) {
	p.done[s] = true
	switch s {
	case variablesSection:
		for first := true; p.member(first); first = false {
			p.variableMember()
		}
	case arraysSection:
		for first := true; p.member(first); first = false {
			p.arrayMember()
		}
	case constraintsSection:
		for first := true; p.item(first); first = false {
			p.constraint()
		}
	case outputSection:
		for first := true; p.item(first); first = false {
			p.output()
		}
	default:
		p.solve()
	}
}

func (p *jsonParser) beginDeclaration() declaration {
	p.name = append(p.name[:0], p.key...)
	return declaration{at: p.keyAt, serial: serialOf(p.name), length: scalar, isVar: true}
}

func (p *jsonParser) variableMember() {
	mark, d, typed := p.mark(), p.beginDeclaration(), false
	for first := true; p.member(first); first = false {
		switch string(p.key) {
		case "type":
			d.base, typed = p.baseType(), true
		case "domain":
			d.domain = p.set()
		case "rhs":
			d.value = p.literal()
		case "introduced":
			d.traits |= p.traitIfTrue(model.Introduced)
		case "defined":
			d.traits |= p.traitIfTrue(model.Defined)
		default:
			p.skipValue()
		}
	}
	if !typed {
		p.failAt(d.at, source.Quote(p.name)+` has no "type"`)
	} else if d.domain.kind == floatSet && d.base == intType {
		d.base = floatType
	}
	p.declare(&d)
	p.release(mark)
}

func (p *jsonParser) baseType() baseType {
	t := slices.Index([]string{intType: "int", boolType: "bool", floatType: "float", setType: "set of int"}, string(p.peekString()))
	if t < 0 {
		p.unexpected(`"int" or "bool"`)
	}
	p.next()
	return baseType(max(t, 0))
}

func (p *jsonParser) traitIfTrue(trait model.Traits) model.Traits {
	if p.acceptWord("true") {
		return trait
	}
	p.expectWord("false")
	return 0
}

func (p *jsonParser) arrayMember() {
	d := p.beginDeclaration()
	for first := true; p.member(first); first = false {
		switch string(p.key) {
		case "a":
			d.value = p.list()
		case "ann":
			for _, a := range p.annotation(0).items {
				if a.text == "output_array" {
					p.noteDims(&d, a)
				}
			}
		default:
			p.skipValue()
		}
	}
	if d.value.kind == noValue {
		p.failAt(d.at, source.Quote(p.name)+` has no "a"`)
	}
	p.bind(&d, d.value)
	if d.dims != nil {
		if p.dims == nil {
			p.dims = map[string][]model.Range{}
		}
		p.dims[string(p.name)] = d.dims
	}
}

func (p *jsonParser) output() {
	at, name := p.position(), string(p.peekString())
	v := p.literal()
	boolean := v.isBool() || v.kind == arrayValue && v.size > 0 && p.array(v)[0].isBool()
	p.spend(int(v.size))
	if p.Err() == nil {
		p.addOutput(at, model.Output{Name: name, Dims: p.dims[name], Boolean: boolean}, v)
	}
}

func (p *jsonParser) constraint() {
	mark, named := p.mark(), false
	p.beginCall()
	for first := true; p.member(first); first = false {
		switch string(p.key) {
		case "id":
			p.selectPredicate(p.peekString())
			p.next()
			named = true
		case "args":
			for first := true; p.item(first); first = false {
				p.addArgument(p.argument())
			}
		case "ann":
			for _, a := range p.annotation(0).items {
				if p.noteConstraint([]byte(a.text)) {
					p.label(a)
				}
			}
		default:
			p.skipValue()
		}
	}
	if !named {
		p.failAt(p.call.at, `the constraint has no "id"`)
	}
	p.endCall()
	p.release(mark)
}

func (p *jsonParser) solve() {
	at, sense := p.position(), -1
	var objective value
	for first := true; p.member(first); first = false {
		switch string(p.key) {
		case "method":
			sense = slices.Index(senseNames(), string(p.peekString()))
			p.next()
		case "objective":
			objective = p.literal()
		case "ann":
			p.advise(p.annotation(0))
		default:
			p.skipValue()
		}
	}
	if sense < 0 {
		p.failAt(at, `the "method" must be "satisfy", "minimize" or "maximize"`)
	} else if model.Sense(sense) != model.Satisfy {
		p.optimise(at, model.Sense(sense), objective)
	}
}

// senseNames is indexed by model.Sense.
func senseNames() []string { return []string{"satisfy", "minimize", "maximize"} }

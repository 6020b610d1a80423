package flatzinc

import (
	"context"
	"fmt"
	"io"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// pollInterval is the number of array items handled between two looks at the context. The window
// looks too, but a short line can name a huge array.
const pollInterval = 1 << 18

// builder makes a model from declarations and calls, whichever syntax they come in.
type builder struct {
	lexer
	store
	model   *model.Model
	symbols symbols
	name    []byte // of what is being declared or called
	call    call
	floats  floats
	work    int   // since the last look at the context
	bulk    int64 // all work before that
}

func newBuilder(ctx context.Context, name string, r io.Reader) builder {
	return builder{lexer: lexer{Window: source.NewWindow(ctx, name, r)}, model: model.New(), symbols: newSymbols(), floats: floats{outputs: map[int][]value{}}}
}

func (b *builder) result() (*model.Model, error) {
	if b.Err() == nil {
		b.settleFloats()
	}
	if b.Err() != nil {
		return nil, b.Err()
	}
	return b.model, nil
}

func (b *builder) spend(work int) {
	b.work += work
	if b.work < pollInterval {
		return
	}
	b.bulk, b.work = b.bulk+int64(b.work), 0
	b.Poll()
	if b.Err() != nil {
		b.next()
	} else if max(b.model.NumVars(), b.model.NumConstraints(), len(b.items)) > source.MaxItems {
		b.fail(fmt.Sprintf("the model has more than the limit of %d variables, constraints or array items", source.MaxItems))
	} else if b.bulk > source.MaxBulk {
		b.fail(fmt.Sprintf("the model has more than the limit of %d arguments and bytes of names", source.MaxBulk))
	}
}

// lookup returns the value of a name, whose kind is noValue if it has none.
func (b *builder) lookup(name []byte, serial int64) value {
	switch string(name) {
	case "true":
		return value{n: 1, kind: boolConst}
	case "false":
		return value{n: 0, kind: boolConst}
	}
	return b.symbols.lookup(name, serial)
}

// resolve returns the value of the current token, a name that must have one.
func (b *builder) resolve(name []byte, serial int64) value {
	v := b.lookup(name, serial)
	if v.kind == noValue {
		cause := source.Quote(name) + " is not declared"
		if b.Buf[b.Pos] == '(' {
			cause += "; " + adviceMiniZinc
		} else if b.Pos == b.End {
			cause += "; the file seems to be cut short"
		}
		b.fail(cause)
	}
	return v
}

func (b *builder) pushItem(start int, item value) {
	if item.kind == arrayValue {
		b.fail("an array cannot hold an array")
	} else if len(b.items)-start >= source.MaxArray {
		b.fail(causeLongArray())
	}
	b.push(item)
}

func (b *builder) pushRange(start int, r model.Range) {
	if last := len(b.ranges) - 1; last >= start && r.Lo <= r.Hi && r.Lo > model.NoMin &&
		b.ranges[last].Lo <= b.ranges[last].Hi && b.ranges[last].Hi == r.Lo-1 {
		b.ranges[last].Hi = r.Hi
		return
	}
	if len(b.ranges)-start >= source.MaxArray {
		b.fail(causeLongArray())
	}
	b.ranges = append(b.ranges, r)
}

// variable returns the model's variable for a scalar.
func (b *builder) variable(v value) model.Var {
	switch {
	case !v.isConst():
		return model.Var(v.n)
	case v.n == 0:
		return model.False
	case v.n == 1:
		return model.True
	default:
		return b.model.Const(v.n)
	}
}

// isLiteral reports whether v is a scalar that can only be 0 or 1.
func (b *builder) isLiteral(v value) bool {
	switch v.kind {
	case boolVar, boolConst:
		return true
	case intConst:
		return v.n == 0 || v.n == 1
	case intVar:
		r := b.model.Bounds(model.Var(v.n))
		return r.Lo >= 0 && r.Hi <= 1
	default:
		return false
	}
}

func (b *builder) optimise(at source.Position, sense model.Sense, objective value) {
	switch {
	case objective.isScalar():
		b.model.Sense, b.model.Objective = sense, b.variable(objective)
	case objective.kind == floatConst || objective.kind == floatVar:
		b.model.Sense, b.floats.objective = sense, objective
	default:
		b.failAt(at, "the objective must be an integer variable or constant")
	}
}

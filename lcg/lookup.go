package lcg

import (
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Lookup returns the first variable with a name, which may also be a cell of an output, as in "x[3,4]". It looks
// through the whole model, so for many names, make a map of [Model.Outputs].
func (m *Model) Lookup(name string) (Int, bool) {
	if m.Err() != nil || name == "" {
		return Int{}, false
	}
	for i := range m.data.Outputs {
		if v, ok := cellOf(&m.data.Outputs[i], name); ok {
			return m.integer(v), true
		}
	}
	for v := range model.Var(m.data.NumVars()) {
		if m.data.Name(v) == name {
			return m.integer(v), true
		}
	}
	return Int{}, false
}

func cellOf(o *model.Output, name string) (model.Var, bool) {
	rest, ok := strings.CutPrefix(name, o.Name)
	switch {
	case !ok || o.Scales != nil:
		return 0, false
	case o.Dims == nil:
		return o.Vars[0], rest == ""
	case !strings.HasPrefix(rest, "[") || !strings.HasSuffix(rest, "]") || strings.Count(rest, ",")+1 != len(o.Dims):
		return 0, false
	}
	var at int64
	for i, text := range strings.Split(rest[1:len(rest)-1], ",") {
		index, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
		if err != nil || !o.Dims[i].Contains(index) {
			return 0, false
		}
		at = at*(o.Dims[i].Hi-o.Dims[i].Lo+1) + index - o.Dims[i].Lo
	}
	return o.Vars[at], true
}

// Bool returns x as a Boolean, if it is a variable with no values but 0 and 1.
func (x Int) Bool() (Bool, bool) {
	if _, ok := x.m.bare(x); !ok || x.m == nil {
		return Bool{}, false
	}
	if r := x.m.boundsOf(x); r.Lo < 0 || r.Hi > 1 {
		return Bool{}, false
	}
	return Bool{x.m, x.v}, true
}

package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// jsonStyle prints one object on each line, whatever the format of the input.
type jsonStyle struct {
	plain      style // gives the exit code
	outputs    []lcg.Output
	optimising bool
	objective  lcg.Real
	start      time.Time
}

func (jsonStyle) improvement(text []byte, _ lcg.Result) []byte { return text }
func (s jsonStyle) exitCode(status lcg.Status) exitCode        { return s.plain.exitCode(status) }

func (s jsonStyle) solution(text []byte, r lcg.Result) []byte {
	text = append(s.appendHead(text, "solution", r), `,"values":{`...)
	for i, o := range s.outputs {
		if i > 0 {
			text = append(text, ',')
		}
		name, _ := json.Marshal(o.Name) // a string always encodes
		text = appendValues(append(append(text, name...), ':'), r, o)
	}
	return append(text, "}}\n"...)
}

func (s jsonStyle) appendHead(text []byte, kind string, r lcg.Result) []byte {
	text = fmt.Appendf(text, `{"type":%q,"time":%.3f`, kind, time.Since(s.start).Seconds())
	if s.optimising && r.HasSolution() {
		text = fmt.Appendf(text, `,"objective":%s`, valueOf("", s.objective, r.Objective).value)
	}
	if r.HasBound {
		text = fmt.Appendf(text, `,"bound":%s`, valueOf("", s.objective, r.Bound).value)
	}
	return text
}

// appendValues appends a value, or arrays nested as deep as the output has dimensions.
func appendValues(text []byte, r lcg.Result, o lcg.Output) []byte {
	switch {
	case len(o.Vars) == 0:
		return append(text, "[]"...)
	case len(o.Dims) == 0 && o.Boolean:
		return strconv.AppendBool(text, r.Value(o.Vars[0]) != 0)
	case len(o.Dims) == 0 && o.Reals != nil:
		return flatzinc.AppendFloat(text, o.Reals[0].Of(r.Value(o.Vars[0])))
	case len(o.Dims) == 0:
		return strconv.AppendInt(text, r.Value(o.Vars[0]), 10)
	}
	size := len(o.Vars) / int(o.Dims[0].Hi-o.Dims[0].Lo+1)
	separator := byte('[')
	for at := 0; at < len(o.Vars); at, separator = at+size, ',' {
		row := lcg.Output{Vars: o.Vars[at:][:size], Dims: o.Dims[1:], Boolean: o.Boolean}
		if o.Reals != nil {
			row.Reals = o.Reals[at:][:size]
		}
		text = appendValues(append(text, separator), r, row)
	}
	return append(text, ']')
}

func (s jsonStyle) ending(text []byte, r lcg.Result, solutionDue bool, statistics []statistic) []byte {
	if solutionDue {
		text = s.solution(text, r)
	}
	if statistics != nil {
		text = append(text, `{"type":"statistics"`...)
		for _, s := range statistics {
			text = fmt.Appendf(text, ",%q:%s", s.name, s.value)
		}
		text = append(text, "}\n"...)
	}
	return fmt.Appendf(s.appendHead(text, "status", r), `,"status":%q,"solutions":%d}`+"\n", r.Status, r.Solutions)
}

package flatzinc

import (
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// AppendSolution appends a line "name = value;" for each output of m.
func AppendSolution(buf []byte, m *model.Model, s model.Solution) []byte {
	for _, out := range m.Outputs {
		buf = append(append(buf, out.Printed()...), " = "...)
		if out.Dims != nil {
			buf = strconv.AppendInt(append(buf, "array"...), int64(len(out.Dims)), 10)
			buf = append(buf, "d("...)
			for _, r := range out.Dims {
				buf = append(appendRange(buf, r), ", "...)
			}
			buf = append(buf, '[')
		}
		for i, v := range out.Vars {
			if i > 0 {
				buf = append(buf, ", "...)
			}
			if out.Scales != nil {
				buf = AppendFloat(buf, out.Scales[i].Of(s.Value(v)))
			} else {
				buf = appendConstant(buf, s.Value(v), out.Boolean)
			}
		}
		if out.Dims != nil {
			buf = append(buf, "])"...)
		}
		buf = append(buf, ";\n"...)
	}
	return buf
}

// AppendFloat appends a number as MiniZinc and JSON read a float. It leaves out the digits that rounding has made.
func AppendFloat(buf []byte, x float64) []byte {
	text := strconv.FormatFloat(x, 'g', 15, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return append(buf, text...)
}

func appendRange(buf []byte, r model.Range) []byte {
	return strconv.AppendInt(append(strconv.AppendInt(buf, r.Lo, 10), ".."...), r.Hi, 10)
}

func appendConstant(buf []byte, n int64, boolean bool) []byte {
	if boolean {
		return strconv.AppendBool(buf, n != 0)
	}
	return strconv.AppendInt(buf, n, 10)
}

package dimacs

import (
	"strconv"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// lineWidth is the length after which a line of values is broken.
const lineWidth = 64

// Literal returns the file's signed number for a literal, or 0 if the file has no number for it.
func (n Numbering) Literal(v model.Var) int32 {
	switch {
	case int(v.Base()) >= len(n):
		return 0
	case v.Negated():
		return -n[v.Base()]
	default:
		return n[v]
	}
}

// AppendCNF appends the "v" lines of the SAT Competition: signed numbers, and a final 0.
func (n Numbering) AppendCNF(buf []byte, s model.Solution) []byte {
	return append(n.appendLiterals(buf, s, ""), " 0\n"...)
}

// AppendOPB appends the "v" lines of the Pseudo-Boolean Competition: x1 for true, -x1 for false.
func (n Numbering) AppendOPB(buf []byte, s model.Solution) []byte {
	return append(n.appendLiterals(buf, s, "x"), '\n')
}

// AppendWCNF appends the "v" line of the MaxSAT Evaluation: a 0 or 1 for each variable. If the
// file's numbers lie so far apart that some were left out, it uses the older signed numbers.
func (n Numbering) AppendWCNF(buf []byte, s model.Solution) []byte {
	if int(n[len(n)-1]) != len(n)-1 {
		return append(n.appendLiterals(buf, s, ""), '\n')
	}
	buf = append(buf, "v "...)
	for _, value := range s[1:len(n)] {
		buf = append(buf, '0'+byte(value))
	}
	return append(buf, '\n')
}

// appendLiterals leaves its last line open.
func (n Numbering) appendLiterals(buf []byte, s model.Solution, prefix string) []byte {
	lineStart := len(buf)
	buf = append(buf, 'v')
	for v := 1; v < len(n); v++ {
		if len(buf)-lineStart > lineWidth {
			lineStart = len(buf) + 1
			buf = append(buf, "\nv"...)
		}
		buf = append(buf, ' ')
		if s[v] == 0 {
			buf = append(buf, '-')
		}
		buf = strconv.AppendInt(append(buf, prefix...), int64(n[v]), 10)
	}
	return buf
}

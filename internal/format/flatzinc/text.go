package flatzinc

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

const (
	adviceMiniZinc = "this looks like a MiniZinc model, not FlatZinc: name it .mzn, or run it with `minizinc --solver lcgsolve`"
	adviceCompile  = "compile the MiniZinc model with `minizinc --solver lcgsolve`"
	causeFloat     = "float variables are supported only as weighted sums of integers; scale them to integers"
	causeScale     = "these floats cannot be scaled to integers: one is not finite, or must be rounded while a variable has no bounds"
	causeSet       = "set variables are not supported in FlatZinc; " + adviceCompile + ", whose library removes them"
)

func causeNesting() string {
	return fmt.Sprintf("brackets are nested deeper than the limit of %d", source.MaxNesting)
}

func causeLongArray() string {
	return fmt.Sprintf("an array or set has more than the limit of %d items", source.MaxArray)
}

// unescape resolves the backslashes of a FlatZinc or JSON string.
func unescape(text []byte) []byte {
	plain := make([]byte, 0, len(text))
	for len(text) > 0 {
		if r, ok := unicodeEscape(text); ok {
			text = text[6:]
			if low, ok := unicodeEscape(text); ok && utf16.IsSurrogate(r) {
				r, text = utf16.DecodeRune(r, low), text[6:]
			}
			plain = utf8.AppendRune(plain, r)
			continue
		}
		c := text[0]
		text = text[1:]
		if c == '\\' && len(text) > 0 {
			c, text = text[0], text[1:]
			if i := strings.IndexByte("nrtbf", c); i >= 0 {
				c = "\n\r\t\b\f"[i]
			}
		}
		plain = append(plain, c)
	}
	return plain
}

func unicodeEscape(text []byte) (rune, bool) {
	if len(text) < 6 || text[0] != '\\' || text[1] != 'u' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(text[2:6]), 16, 16)
	return rune(code), err == nil
}

// toUTF8 takes text that is not UTF-8 for Latin-1.
func toUTF8(text []byte) string {
	if utf8.Valid(text) {
		return string(text)
	}
	var converted []byte
	for _, c := range text {
		converted = utf8.AppendRune(converted, rune(c))
	}
	return string(converted)
}

// shortPath turns an mzn_path, whose steps are "file|line|column|…;", into the file and line of
// its first step.
func shortPath(path string) string {
	step, _, _ := strings.Cut(path, ";")
	file, rest, found := strings.Cut(step, "|")
	if !found {
		return ""
	}
	line, _, _ := strings.Cut(rest, "|")
	return file[strings.LastIndexAny(file, `/\`)+1:] + ":" + line
}

package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// maxLook is the number of bytes searched for the first line that is no comment.
const maxLook = 16 << 20

// detectFormat trusts a first line that only one format can have, then the name, then a guess.
func (p *Problem) detectFormat(name string, text *peeker) error {
	if ext := extension(name); ext == ".mzn" || ext == ".dzn" {
		return &source.Error{File: name, Cause: "this is MiniZinc, not FlatZinc; compile it with `minizinc --solver lcgsolve -c`"}
	}
	if head := text.peek(maxNameLook); isCPSATBinary(head) || IsCPSATText(head) {
		p.Format = CPSAT
		return nil
	}
	line, comments := firstLine(text)
	if err := text.failure(); err != nil {
		return source.ReadFailure(name, err)
	}
	guess, certain := formatOfLine(line)
	switch named := OfName(name); {
	case certain:
		p.Format = guess
	case named != Unknown:
		p.Format = named
	case guess == WCNF:
		p.guessHeaderless(name, text.peek(maxLook))
	case guess != Unknown:
		p.Format = guess
	case comments != Unknown:
		p.Format = comments
	default:
		return &source.Error{File: name, Cause: "the format is not recognised from the first line, " + source.Quote(line) + "; " + adviceFormats()}
	}
	return nil
}

// firstLine returns the start of the first line that is neither blank nor a comment, and the
// format that the comments before it belong to.
func firstLine(text *peeker) (line []byte, comments Format) {
	const enough = 256
	for size := firstLook; size <= maxLook; size *= 4 {
		head := text.peek(size)
		for rest := head; len(rest) > 0; {
			line, rest, _ = bytes.Cut(rest, []byte("\n"))
			line = bytes.TrimSpace(line)
			if len(rest) == 0 && len(head) == size && len(line) < enough {
				break // the line may go on
			}
			switch {
			case len(line) == 0:
			case line[0] == '%':
				comments = FlatZinc
			case line[0] == '*':
				comments = OPB
			case line[0]|0x20 == 'c' && (comments == CNF || !bytes.HasPrefix(line, []byte("constraint"))):
				if len(line) == 1 || line[1] <= ' ' {
					comments = CNF
				}
			default:
				return line[:min(len(line), enough)], comments
			}
		}
		if len(head) < size {
			break
		}
	}
	return nil, comments
}

// formatOfLine returns the format that a first line suggests, and whether no other can start so.
func formatOfLine(line []byte) (format Format, certain bool) {
	words := strings.FieldsFunc(strings.ToLower(string(line)), func(r rune) bool { return r <= ' ' || r == ':' || r == '[' })
	if len(words) == 0 {
		return Unknown, false
	}
	known := find(func(r *row) bool { return slices.Contains(r.firstWords, words[0]) })
	switch {
	case known == CNF && slices.Contains(words, "wcnf"):
		return WCNF, true
	case known != Unknown:
		return known, true
	case line[0] == '{':
		return FlatZincJSON, true
	case len(bytes.Trim(line, "0123456789+- \t")) == 0:
		return WCNF, false
	case strings.IndexByte("0123456789+-~x", line[0]) >= 0 && bytes.IndexByte(line, 'x') >= 0:
		return OPB, false
	default:
		return Unknown, false
	}
}

// guessHeaderless tells clauses with weights from clauses without. Only WCNF may lack a header by
// its rules, so it takes a line that cannot start with a weight to say otherwise.
func (p *Problem) guessHeaderless(name string, head []byte) {
	p.Format = WCNF
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		switch {
		case bytes.HasPrefix(line, []byte("h")):
			return
		case bytes.HasPrefix(line, []byte("-")):
			p.Format = CNF
			return
		}
	}
	p.Warnings = append(p.Warnings, name+`: there is no header, so it is read as WCNF; for CNF, add a "p cnf" line or name the file .cnf`)
}

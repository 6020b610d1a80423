package format

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format/dimacs"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Format is the language of a file. Package lcg exports these numbers.
type Format uint8

// The formats.
const (
	Unknown Format = iota
	FlatZinc
	FlatZincJSON
	CNF
	WCNF
	OPB
	CPSAT // only recognised
	numFormats
)

// row is all that is known of a format.
type row struct {
	name       string
	extensions []string
	// firstWords can start a file of no other format.
	firstWords []string
	// competition says that answers have "s", "o" and "v" lines, and the exit codes 10, 20 and 30.
	competition    bool
	read           reader
	appendSolution func(p *Problem, buf []byte, s model.Solution) []byte
}

func (f Format) describe() row {
	switch f {
	case FlatZinc:
		return row{
			name: "FlatZinc", extensions: []string{".fzn"}, read: readWhole(flatzinc.Read), appendSolution: appendAssignments,
			firstWords: strings.Fields("var array predicate constraint solve int bool float set include enum par /* /**"),
		}
	case FlatZincJSON:
		return row{name: "FlatZinc JSON", extensions: []string{".json"}, read: readWhole(flatzinc.ReadJSON), appendSolution: appendAssignments}
	case CNF:
		return row{
			name: "CNF", extensions: []string{".cnf", ".dimacs"}, firstWords: []string{"p"}, competition: true,
			read: readNumbered(dimacs.CNF), appendSolution: appendNumbered(dimacs.Numbering.AppendCNF),
		}
	case WCNF:
		return row{
			name: "WCNF", extensions: []string{".wcnf"}, firstWords: []string{"h"}, competition: true,
			read: readNumbered(dimacs.WCNF), appendSolution: appendNumbered(dimacs.Numbering.AppendWCNF),
		}
	case OPB:
		return row{
			name: "OPB", extensions: []string{".opb", ".pb", ".wbo"}, firstWords: []string{"min", "max", "soft"}, competition: true,
			read: readNumbered(dimacs.OPB), appendSolution: appendNumbered(dimacs.Numbering.AppendOPB),
		}
	case CPSAT:
		return row{name: "CP-SAT", extensions: []string{".pbtxt", ".textproto"}, read: readCPSAT, appendSolution: appendAssignments}
	case Unknown, numFormats:
	}
	return row{name: "none", appendSolution: appendAssignments}
}

// rows spares each printed solution the making of its row.
var rows = func() (all [numFormats]row) {
	for f := range numFormats {
		all[f] = f.describe()
	}
	return all
}()

func (f Format) row() *row { return &rows[f] }

func (f Format) String() string { return f.row().name }

// Exists reports whether f is one of the constants.
func (f Format) Exists() bool { return f < numFormats }

// IsCompetition reports whether answers follow the rules of the SAT competitions.
func (f Format) IsCompetition() bool { return f.row().competition }

// Names lists the formats, with commas between them.
func Names() string {
	var names []string
	for f := Unknown + 1; f < numFormats; f++ {
		names = append(names, f.String())
	}
	return strings.Join(names, ", ")
}

// find returns the first format whose row matches.
func find(matches func(*row) bool) Format {
	for f := range numFormats {
		if matches(f.row()) {
			return f
		}
	}
	return Unknown
}

// OfName returns the format that a file's extension stands for, under those of any packings.
func OfName(name string) Format {
	return find(func(r *row) bool { return slices.Contains(r.extensions, extension(name)) })
}

func extension(name string) string {
	name = strings.ToLower(name)
	for IsPacked(name) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return filepath.Ext(name)
}

// IsPacked reports whether a file has the extension of a packing.
func IsPacked(name string) bool {
	return slices.Contains([]string{".gz", ".bz2", ".xz"}, strings.ToLower(filepath.Ext(name)))
}

func adviceFormats() string {
	var names []string
	for f := Unknown + 1; f < numFormats; f++ {
		names = append(names, f.String())
	}
	return "give one of " + strings.Join(names, ", ")
}

// AppendSolution appends the values of a solution as the format's users expect them: "v" lines,
// or FlatZinc's assignments without the dashes.
func (p *Problem) AppendSolution(buf []byte, s model.Solution) []byte {
	return p.Format.row().appendSolution(p, buf, s)
}

func appendAssignments(p *Problem, buf []byte, s model.Solution) []byte {
	return flatzinc.AppendSolution(buf, p.Model, s)
}

func appendNumbered(write func(dimacs.Numbering, []byte, model.Solution) []byte) func(*Problem, []byte, model.Solution) []byte {
	return func(p *Problem, buf []byte, s model.Solution) []byte { return write(p.Numbering, buf, s) }
}

type reader = func(ctx context.Context, name string, text io.Reader, into *Problem) error

func readWhole(read func(context.Context, string, io.Reader) (*model.Model, error)) reader {
	return func(ctx context.Context, name string, text io.Reader, into *Problem) (err error) {
		into.Model, err = read(ctx, name, text)
		return err
	}
}

func readNumbered(dialect dimacs.Dialect) reader {
	return func(ctx context.Context, name string, text io.Reader, into *Problem) error {
		file, err := dimacs.Read(ctx, name, text, dialect)
		if err != nil {
			return err
		}
		into.Model, into.Numbering, into.Warnings = file.Model, file.Numbering, append(into.Warnings, file.Warnings...)
		if file.Dialect != dialect { // a late header has overruled the guess
			into.Format = map[dimacs.Dialect]Format{dimacs.CNF: CNF, dimacs.WCNF: WCNF}[file.Dialect]
		}
		return nil
	}
}

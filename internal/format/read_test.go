package format_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

// sample is a file with one solution, which prints as answer.
type sample struct {
	format             format.Format
	name, text, answer string
}

func samples() []sample {
	return []sample{
		{format.FlatZinc, "a.fzn", "% größe\nvar 1..2: x :: output_var;\nconstraint int_lt(1, x);\nsolve satisfy;\n", "x = 2;\n"},
		{format.FlatZincJSON, "a.fzn.json", `{"variables": {"x": {"type": "int", "domain": [[2, 2]]}},` + "\n" +
			`"constraints": [], "output": ["x"], "solve": {"method": "satisfy"}}` + "\n", "x = 2;\n"},
		{format.CNF, "a.cnf", "c größe\np cnf 2 2\n1 2 0\n-1 0\n", "v -1 2 0\n"},
		{format.WCNF, "a.wcnf", "c größe\np wcnf 1 2 9\n9 1 0\n3 -1 0\n", "v 1\n"},
		{format.WCNF, "b.wcnf", "c größe\n3 -1 0\nh 1 0\n", "v 1\n"},
		{format.OPB, "a.opb", "* größe\n+1 x1 +1 ~x2 >= 2 ;\n", "v x1 -x2\n"},
	}
}

func gzipped(t testing.TB, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	text, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return text
}

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, s := range samples() {
		crlf := strings.ReplaceAll(s.text, "\n", "\r\n")
		for variant, text := range map[string]string{
			"clean":           s.text,
			"mark and CRLF":   "\uFEFF" + crlf,
			"CR":              strings.ReplaceAll(s.text, "\n", "\r"),
			"tabs and blanks": strings.Repeat("\n", 5000) + strings.TrimSpace(strings.ReplaceAll(s.text, " ", "\t")),
			"Latin-1":         encoded(t, charmap.ISO8859_1, s.text),
			"UTF-16":          encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
			"bare UTF-16":     encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s.text),
			"UTF-32":          encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), s.text),
			"padded gzip":     gzipped(t, s.text[:9]) + gzipped(t, s.text[9:]) + strings.Repeat("\x00", 5000),
			"gzip twice":      gzipped(t, gzipped(t, crlf)),
		} {
			for _, name := range []string{s.name, strings.ToUpper(s.name) + ".GZ", "-"} {
				p, err := format.Read(t.Context(), name, iotest.HalfReader(strings.NewReader(text)))
				require.NoError(t, err, "%s, %s", s.name, variant)
				solutions := enumerate.Solutions(p.Model)
				require.Len(t, solutions, 1)
				assert.Equal(t, s.format, p.Format)
				assert.Equal(t, s.answer, string(p.AppendSolution(nil, solutions[0])))
				assert.Empty(t, p.Warnings)
			}
		}
	}
}

func TestBzip2FromAFile(t *testing.T) {
	p, err := format.ReadFile(t.Context(), "testdata/two-clauses.cnf.bz2")
	require.NoError(t, err)
	assert.Equal(t, [][]int64{{0, 1}}, enumerate.Outputs(p.Model))
}

func TestBzip2MayBePaddedButNotCutOrFollowedByOtherBytes(t *testing.T) {
	packed, err := os.ReadFile("testdata/two-clauses.cnf.bz2")
	require.NoError(t, err)
	read := func(text string) error {
		_, err := format.Read(t.Context(), "a", strings.NewReader(text))
		return err
	}
	for _, zeros := range []int{1, 2, 3, 5000} {
		assert.NoError(t, read(string(packed)+strings.Repeat("\x00", zeros)))
	}
	assert.ErrorContains(t, read(string(packed[:len(packed)-6])), "cut short")
	assert.ErrorContains(t, read(string(packed)+"\x00\x00more"), "damaged")
}

func TestUnknownSearchAnnotationsGetAWarning(t *testing.T) {
	p, err := format.Read(t.Context(), "a", strings.NewReader(`var 1..2: x; solve :: mzn_path("a") :: seq_search([
		int_search([x], first_fial, indomain, complete), my_search(x), my_search(1)]) :: restart_luby(5) satisfy;`))
	require.NoError(t, err)
	assert.Equal(t, []string{
		`a: the search annotation "first_fial" is not known, and is ignored`,
		`a: the search annotation "my_search" is not known, and is ignored`,
	}, p.Warnings)
}

func TestClausesWithNoHeader(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       format.Format
	}{{"-", "1 2 0\n-1 0", format.CNF}, {"-", "1 2 0", format.WCNF}, {"a.cnf", "1 2 0", format.CNF}} {
		p, err := format.Read(t.Context(), c.name, strings.NewReader(c.text))
		require.NoError(t, err)
		assert.Equal(t, c.want, p.Format)
		assert.Len(t, p.Warnings, 1)
	}
}

func TestLineNumbersSurviveSplitLineEnds(t *testing.T) {
	_, err := format.Read(t.Context(), "a", iotest.OneByteReader(strings.NewReader("p cnf 1 1\r\n\r\n\r?")))
	assert.ErrorContains(t, err, "a:4:1:")
}

func TestUnusableInput(t *testing.T) {
	packed := gzipped(t, samples()[0].text)
	for _, c := range []struct{ name, text, want string }{
		{"a.fzn", "", "a.fzn: the file is empty"},
		{"a.cnf", "\uFEFF \r\n", "the file is empty"},
		{"a.fzn", "\x7fELF\x02\x01\x00\x00", "the file is binary"},
		{"a.gz", packed[:len(packed)-5], "a.gz: the gzip data is cut short"},
		{"a.gz", packed[:len(packed)-8] + "12345678", "the gzip data is damaged"},
		{"a.gz", gzipped(t, gzipped(t, gzipped(t, packed))), "packed more than"},
		{"a.gz", packed + "\x00\x00 and some more text", "the gzip data is damaged"},
		{"a.fzn", "var 1..2:\u00a0x;", `found "\u00a0"; replace the special space`},
		{"a.fzn", "var 1..2: x ≥", `found "≥"`},
		{"a.json", "{\"variables\":\u00a0{}}", `found "\u00a0"`},
		{"a.cnf", "p cnf 2 1\n1\u00a02 0", `found "1\u00a02"; replace the special space`},
		{"a.cnf", "p cnf 2 1\nx" + strings.Repeat("é", 40), `éé"...`},
		{"a.xz", "\xfd7zXZ\x00", "packed with xz"},
		{"a.zip", "PK\x03\x04", "packed with zip"},
		{"a.MZN", "solve satisfy;", "this is MiniZinc"},
		{"a.fzn", "int: n;", "MiniZinc model"},
		{"a.fzn", "/* queens */", "MiniZinc model"},
		{"a.txt", "Dear reader,", `not recognised from the first line, "Dear reader,"`},
	} {
		_, err := format.Read(t.Context(), c.name, strings.NewReader(c.text))
		assert.ErrorContains(t, err, c.want)
		assert.IsType(t, &source.Error{}, err)
	}
	_, err := format.ReadFile(t.Context(), t.TempDir())
	assert.ErrorContains(t, err, "this is a folder")
	_, err = format.ReadFile(t.Context(), filepath.Join(t.TempDir(), "a.fzn"))
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = format.Read(t.Context(), "a", io.MultiReader(strings.NewReader("p cnf 1 1\n"+strings.Repeat("1 0\n", 5000)), iotest.ErrReader(os.ErrClosed)))
	assert.ErrorIs(t, err, os.ErrClosed)
}

func TestAStalledPipeStopsWithTheContext(t *testing.T) {
	r, w := io.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(w, "p cnf 1 1\n")
		cancel()
	}()
	_, err := format.Read(ctx, "-", r)
	assert.Equal(t, context.Canceled, err)
	require.NoError(t, w.Close())
}

func TestSolutionRedirectedOnWindows(t *testing.T) {
	p, err := format.Read(t.Context(), "-", strings.NewReader(samples()[0].text))
	require.NoError(t, err)
	text := encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "x = 2;\r\n----------\r\n")
	solution, err := format.ReadSolution(t.Context(), "s", strings.NewReader(text), p.Model)
	require.NoError(t, err)
	assert.Equal(t, []flatzinc.Assignment{{Output: "x", Var: 1, Value: 2}}, solution)
}

func FuzzRead(f *testing.F) {
	for _, s := range samples() {
		f.Add(s.text)
	}
	f.Add(gzipped(f, "p cnf 0 0"))
	f.Add("\xff\xfeh\x00 \x000\x00\r\x00")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := format.Read(t.Context(), "-", strings.NewReader(text)); err != nil {
			require.IsType(t, &source.Error{}, err)
		}
	})
}

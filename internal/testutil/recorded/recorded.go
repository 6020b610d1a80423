// Package recorded lets a test hold a list of promises, such as exported names, to a file.
package recorded

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the recorded files")

// Compare fails the test unless the file has exactly the given lines. With -update, it adds those that
// are missing; it never takes one away.
func Compare(t *testing.T, path string, lines []string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range missing(promised, slices.Concat(lines, narrowed(lines))) {
		t.Errorf("%s promises what is gone or changed: %s", path, line)
	}
	added := missing(lines, promised)
	if *update {
		all := slices.Sorted(slices.Values(append(promised, added...)))
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range added {
		t.Errorf("%s lacks this; to promise it for good, run the test with -update: %s", path, line)
	}
}

// narrowed returns what some lines promise of fewer types: whatever takes any lcg.Integer takes an int or an int64.
func narrowed(lines []string) (fewer []string) {
	for _, line := range lines {
		fewer = append(fewer, strings.ReplaceAll(line, "lcg.Integer", "int | int64"))
	}
	return fewer
}

// missing returns the lines that are not among others. It ignores the name that the compiler gives the
// result of a function that returns from a loop over an iterator.
func missing(lines, others []string) []string {
	invented, known := regexp.MustCompile(`\(#rv1 (\w+)\)`), map[string]bool{}
	for _, line := range others {
		known[invented.ReplaceAllString(line, "$1")] = true
	}
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return known[invented.ReplaceAllString(line, "$1")] })
}

// Package recorded lets a test hold a list of promises, such as exported names, to a file.
package recorded

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the recorded files")

// Compare fails the test unless the file has exactly the given lines. With -update, it writes them.
func Compare(t *testing.T, path string, lines []string) {
	t.Helper()
	lines = slices.Sorted(slices.Values(lines))
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(lines, line) {
			t.Errorf("%s promises what is gone or changed: %s", path, line)
		}
	}
	for _, line := range lines {
		if !slices.Contains(promised, line) {
			t.Errorf("%s lacks this; to promise it for good, run the test with -update: %s", path, line)
		}
	}
}

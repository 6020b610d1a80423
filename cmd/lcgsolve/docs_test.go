//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const repository = "../.."

func textsOf(t *testing.T, patterns ...string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(repository, pattern))
		require.NoError(t, err)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			texts[strings.TrimPrefix(path, repository+"/")] = string(text)
		}
	}
	return texts
}

// TestTheDocsAreTrue follows the marks on code blocks that CONTRIBUTING.md describes.
func TestTheDocsAreTrue(t *testing.T) {
	checks := map[string]func(*testing.T, string){
		"sh run":      func(t *testing.T, text string) { runScript(t, text) },
		"console run": checkTranscript,
		"go run":      checkProgram,
		"go excerpt":  checkExcerpt,
	}
	block := regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	for name, page := range textsOf(t, "*.md", "docs/*.md") {
		for _, at := range block.FindAllStringSubmatchIndex(page, -1) {
			mark, text := page[at[2]:at[3]], page[at[4]:at[5]]
			if mark != "go" && !strings.Contains(mark, " ") {
				continue
			}
			t.Run(fmt.Sprintf("%s:%d", filepath.Base(name), 1+strings.Count(page[:at[0]], "\n")), func(t *testing.T) {
				require.NotNil(t, checks[mark], "%q is not one of the marks in CONTRIBUTING.md", mark)
				checks[mark](t, text)
			})
		}
	}
}

// prelude fails a script at any exit code but those of the competitions. Go itself runs in the
// repository, and the test binary saves building the command.
const prelude = `set -o pipefail
trap 'code=$?; case $code in 10|20|30) ;; *) exit $code;; esac' ERR
go() {
	if [[ "$1 $2" == "run ./cmd/lcgsolve" ]]; then lcgsolve "${@:3}"; return; fi
	GOBIN="$HOME/go/bin" HOME="$real_home" GOFLAGS="$GOFLAGS -pgo=off" command go -C "$repository" "$@"
}
`

// runScript runs a script in a new home folder that has a copy of testdata, and returns its output.
func runScript(t *testing.T, script string) string {
	t.Helper()
	if strings.Contains(script, "minizinc") || strings.Contains(script, ".mzn") {
		needMiniZinc(t)
	}
	if strings.Contains(script, "fzn-gecode") {
		needProgram(t, "fzn-gecode")
	}
	if strings.HasPrefix(script, "parallel ") {
		needProgram(t, "parallel")
	}
	home, bin := t.TempDir(), t.TempDir()
	root, err := filepath.Abs(repository)
	require.NoError(t, err)
	self, err := os.Executable()
	require.NoError(t, err)
	require.NoError(t, os.Symlink(self, filepath.Join(bin, "lcgsolve")))
	require.NoError(t, os.CopyFS(filepath.Join(home, "testdata"), os.DirFS(testdata(""))))
	cmd := program(t, "bash", "-c", prelude+script+"\nexit 0")
	cmd.Dir = home
	cmd.Env = append(cmd.Env, "HOME="+home, "real_home="+os.Getenv("HOME"), "repository="+root, "PATH="+bin+":"+os.Getenv("PATH"))
	got := capture(t, cmd)
	require.Zero(t, got.code, got.stderr)
	return got.stdout
}

func checkTranscript(t *testing.T, transcript string) {
	var script, want string
	for line := range strings.Lines(transcript) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			script += command
		} else {
			want += line
		}
	}
	pattern := strings.NewReplacer(`\.\.\.`, "(?s:.*)", "…", "(?s:.*)").Replace(regexp.QuoteMeta(want))
	assert.Regexp(t, "^"+pattern+"$", runScript(t, "exec 2>&1\n"+script))
}

func checkProgram(t *testing.T, source string) {
	out := runScript(t, fmt.Sprintf("go run %q", fileWith(t, "main.go", source)))
	if _, want, ok := strings.Cut(source, "// Output: "); ok {
		want, _, _ = strings.Cut(want, "\n")
		assert.Equal(t, want, strings.TrimSpace(out))
	}
}

func checkExcerpt(t *testing.T, excerpt string) {
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var sources []string
	for _, text := range textsOf(t, "*/*.go", "examples/*/*.go", "propagators/*/*.go", "internal/*/*.go") {
		sources = append(sources, text)
	}
	assert.True(t, slices.ContainsFunc(sources, func(text string) bool { return strings.Contains(words(text), words(excerpt)) }),
		"no Go file has this text:\n%s", excerpt)
}

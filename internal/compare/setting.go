package compare

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// selfName stands for the running binary in recorded commands, whose path differs between machines.
const selfName = "lcgsolve"

// Setting is one contestant: lcgsolve with some flags, or another solver.
type Setting struct {
	Name    string
	program string   // the path to run
	words   []string // the command as it is recorded, placeholders included
}

// ParseSetting reads NAME=FLAGS, for the lcgsolve binary at the path self.
func ParseSetting(self, definition string) (Setting, error) {
	name, flags, err := splitDefinition(definition)
	if err != nil {
		return Setting{}, fmt.Errorf("setting %q: %w (the form is NAME=FLAGS)", definition, err)
	}
	words := slices.Concat([]string{selfName}, flags, []string{"-i", "-s", "-r", "{seed}", "-t", "{ms}", "{file}"})
	return Setting{name, self, words}, nil
}

// ParseSolver reads NAME=COMMAND. The file is added as the last word if the command has no {file}.
func ParseSolver(definition string) (Setting, error) {
	name, words, err := splitDefinition(definition)
	if err == nil && len(words) == 0 {
		err = errors.New("the command is empty")
	}
	if err != nil {
		return Setting{}, fmt.Errorf("solver %q: %w (the form is NAME=COMMAND)", definition, err)
	}
	if !slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, "{file}") }) {
		words = append(words, "{file}")
	}
	return Setting{name, words[0], words}, nil
}

// Gophersat is the baseline that is built into the lcgsolve binary at the path self.
func Gophersat(self string) Setting {
	return Setting{"gophersat", self, []string{selfName, "gophersat", "{file}"}}
}

// command is the text that identifies the setting in results.
func (s Setting) command() string {
	quoted := slices.Clone(s.words)
	for i, word := range quoted {
		if word == "" || strings.ContainsAny(word, `"'`) || strings.ContainsFunc(word, unicode.IsSpace) {
			quoted[i] = strconv.Quote(word)
		}
	}
	return strings.ToValidUTF8(strings.Join(quoted, " "), "\uFFFD")
}

func (s Setting) arguments(file string, seed results.Seed, limits results.Limits) []string {
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	placeholders := strings.NewReplacer(
		"{file}", file,
		"{seed}", fmt.Sprint(seed),
		"{ms}", fmt.Sprint(limits.Milliseconds),
		"{s}", fmt.Sprint((limits.Milliseconds+999)/1000),
	)
	arguments := []string{s.program}
	for _, word := range s.words[1:] {
		arguments = append(arguments, placeholders.Replace(word))
	}
	return arguments
}

func splitDefinition(definition string) (name string, words []string, err error) {
	name, text, found := strings.Cut(definition, "=")
	name = strings.ToValidUTF8(strings.TrimSpace(name), "\uFFFD")
	// A leading dash means that the "=" belongs to a flag, as in "--engine=cp".
	if !found || name == "" || name[0] == '-' {
		return "", nil, errors.New("it has no name")
	}
	words, err = splitWords(text)
	return name, words, err
}

// splitWords splits at spaces outside quotes. A backslash is plain, so that Windows paths work.
func splitWords(text string) ([]string, error) {
	var words []string
	var word strings.Builder
	var quote rune
	inWord := false
	for _, r := range text + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, inWord = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words = append(words, word.String())
			word.Reset()
			inWord = false
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is not closed")
	}
	return words, nil
}

package answer

import (
	"bufio"
	"context"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/xzinput"
)

const glanceBytes = 64 << 10 // of each end of a file

// Instance is what must be known of a file to understand a solver's answer to it.
type Instance struct {
	Goal          results.Goal
	ObjectiveName string // as the FlatZinc solve item has it
	// Competition marks the formats whose solvers answer with exit codes 10, 20 and 30.
	Competition bool
}

// Inspect glances at a file without parsing it. What it cannot tell, it leaves to the solver's output.
func Inspect(ctx context.Context, path string) Instance {
	file, err := os.Open(path)
	if err != nil {
		return Instance{}
	}
	defer func() { _ = file.Close() }()
	kind, text, err := format.OpenText(ctx, path, file, xzinput.Unpacker())
	if err != nil {
		return Instance{}
	}
	switch kind {
	case format.CNF:
		return Instance{Goal: results.Satisfy, Competition: true}
	case format.WCNF:
		return Instance{Goal: results.Minimize, Competition: true}
	case format.OPB:
		return Instance{Goal: pseudoBooleanGoal(text), Competition: true}
	case format.CPSAT:
		return Instance{}
	case format.FlatZincJSON:
		head, tail := ends(text)
		return jsonSolveItem(head + tail)
	case format.FlatZinc, format.Unknown:
	}
	_, tail := ends(text)
	return solveItem(tail)
}

// pseudoBooleanGoal reads the first word that is no comment.
func pseudoBooleanGoal(text io.Reader) results.Goal {
	for lines := bufio.NewReader(text); ; {
		line, err := lines.ReadString('\n')
		word, _, _ := strings.Cut(strings.ToLower(line), ":")
		word = strings.TrimSpace(word)
		switch {
		case word == "min":
			return results.Minimize
		case word == "max":
			return results.Maximize
		case word != "" && word[0] != '*':
			return results.Satisfy
		case err != nil:
			return ""
		}
	}
}

func solveItem(tail string) Instance {
	tail = regexp.MustCompile(`%.*`).ReplaceAllString(tail, "")
	match := regexp.MustCompile(`\b(satisfy|minimize|maximize)\b\s*([^;\s]*)\s*;\s*$`).FindStringSubmatch(tail)
	if match == nil {
		return Instance{}
	}
	return Instance{Goal: results.Goal(match[1]), ObjectiveName: match[2]}
}

func jsonSolveItem(text string) Instance {
	var instance Instance
	if match := regexp.MustCompile(`"method"\s*:\s*"(satisfy|minimize|maximize)"`).FindStringSubmatch(text); match != nil {
		instance.Goal = results.Goal(match[1])
	}
	if match := regexp.MustCompile(`"objective"\s*:\s*"(\w+)"`).FindStringSubmatch(text); match != nil {
		instance.ObjectiveName = match[1]
	}
	return instance
}

// ends returns the start and the end of a text, or nothing if it cannot be read.
func ends(text io.Reader) (head, tail string) {
	var kept endKeeper
	if _, err := io.Copy(&kept, text); err != nil {
		return "", ""
	}
	return string(kept.head), string(kept.tail)
}

type endKeeper struct{ head, tail []byte }

func (k *endKeeper) Write(chunk []byte) (int, error) {
	k.head = append(k.head, chunk[:min(len(chunk), glanceBytes-len(k.head))]...)
	k.tail = append(k.tail, chunk...)
	k.tail = append(k.tail[:0], k.tail[max(0, len(k.tail)-glanceBytes):]...)
	return len(chunk), nil
}

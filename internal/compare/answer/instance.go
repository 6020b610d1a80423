package answer

import (
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/ulikunitz/xz"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

const (
	glanceBytes      = 64 << 10 // of each end of a file
	maxUnpackedBytes = 4 << 30
)

// Instance is what must be known of a file to understand a solver's answer to it.
type Instance struct {
	Goal          results.Goal
	ObjectiveName string // as the FlatZinc solve item has it
	// Competition marks the formats whose solvers answer with exit codes 10, 20 and 30.
	Competition bool
}

// Inspect glances at a file without parsing it. What it cannot tell, it leaves to the solver's output.
func Inspect(path string) Instance {
	name := strings.ToLower(path)
	packing := filepath.Ext(name)
	if packing == ".gz" || packing == ".bz2" || packing == ".xz" {
		name = strings.TrimSuffix(name, packing)
	}
	switch filepath.Ext(name) {
	case ".cnf", ".dimacs":
		return Instance{Goal: results.Satisfy, Competition: true}
	case ".wcnf":
		return Instance{Goal: results.Minimize, Competition: true}
	case ".opb":
		head, _ := ends(path, packing)
		return Instance{Goal: pseudoBooleanGoal(head), Competition: true}
	case ".json":
		head, tail := ends(path, packing)
		return jsonSolveItem(head + tail)
	default:
		_, tail := ends(path, packing)
		return solveItem(tail)
	}
}

func pseudoBooleanGoal(head string) results.Goal {
	for line := range strings.Lines(head) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "min:"):
			return results.Minimize
		case strings.HasPrefix(line, "max:"):
			return results.Maximize
		case line != "" && line[0] != '*':
			return results.Satisfy
		}
	}
	return ""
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

// ends returns the start and the end of a file's unpacked text, or nothing if it cannot be read.
func ends(path, packing string) (head, tail string) {
	file, err := os.Open(path)
	if err != nil {
		return "", ""
	}
	defer func() { _ = file.Close() }()
	var text io.Reader = file
	switch packing {
	case ".gz":
		text, err = gzip.NewReader(file)
	case ".bz2":
		text = bzip2.NewReader(file)
	case ".xz":
		text, err = xz.NewReader(file)
	}
	if err != nil {
		return "", ""
	}
	var kept endKeeper
	if _, err := io.Copy(&kept, io.LimitReader(text, maxUnpackedBytes)); err != nil {
		return "", ""
	}
	return ascii(kept.head), ascii(kept.tail)
}

type endKeeper struct{ head, tail []byte }

func (k *endKeeper) Write(chunk []byte) (int, error) {
	k.head = append(k.head, chunk[:min(len(chunk), glanceBytes-len(k.head))]...)
	k.tail = append(k.tail, chunk...)
	k.tail = append(k.tail[:0], k.tail[max(0, len(k.tail)-glanceBytes):]...)
	return len(chunk), nil
}

// ascii drops zeros and high bytes, which leaves the keywords of UTF-16 and Latin-1 text readable.
func ascii(text []byte) string {
	return string(bytes.Map(func(r rune) rune {
		if r == 0 || r > 127 {
			return -1
		}
		return r
	}, text))
}

package answer

import (
	"bytes"
	"strings"
)

// Nothing past this is of interest, and a line of values can be megabytes long.
const maxLineBytes = 512

// Lines is a writer that hands on each line, trimmed and cut to a bounded length.
type Lines struct {
	Handle  func(line string)
	pending []byte
}

func (l *Lines) Write(chunk []byte) (int, error) {
	for piece := range bytes.Lines(chunk) {
		l.pending = append(l.pending, piece[:min(len(piece), maxLineBytes-len(l.pending))]...)
		if piece[len(piece)-1] == '\n' {
			l.Flush()
		}
	}
	return len(chunk), nil
}

// Flush hands on a last line that has no newline.
func (l *Lines) Flush() {
	if line := strings.TrimSpace(string(l.pending)); line != "" {
		l.Handle(line)
	}
	l.pending = l.pending[:0]
}

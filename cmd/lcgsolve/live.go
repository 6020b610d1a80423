package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// A short run shows no live line.
const (
	liveDelay    = time.Second
	liveInterval = 200 * time.Millisecond
)

// liveLine is the one line on a terminal that says how a run is going. A nil one shows nothing.
type liveLine struct {
	terminal *os.File
	width    int // of what is showing
}

func newLiveLine(w io.Writer, wanted bool) *liveLine {
	if file, ok := w.(*os.File); ok && wanted && term.IsTerminal(int(file.Fd())) {
		return &liveLine{terminal: file}
	}
	return nil
}

func (l *liveLine) show(elapsed time.Duration, r lcg.Result, sense lcg.Sense, objective lcg.Real, searching bool) {
	text := liveText(elapsed, r, sense, objective, searching)
	if columns, _, err := term.GetSize(int(l.terminal.Fd())); err == nil && columns > 0 {
		text = text[:min(len(text), columns-1)] // a line that wraps cannot be drawn over
	}
	_, _ = fmt.Fprintf(l.terminal, "\r%-*s", l.width, text) // the run does not depend on it
	l.width = len(text)
}

func (l *liveLine) erase() {
	if l != nil && l.width > 0 {
		_, _ = fmt.Fprintf(l.terminal, "\r%s\r", strings.Repeat(" ", l.width))
		l.width = 0
	}
}

func liveText(elapsed time.Duration, r lcg.Result, sense lcg.Sense, objective lcg.Real, searching bool) string {
	text := fmt.Sprintf("%.1f s", elapsed.Seconds())
	switch {
	case !searching:
		return text + "  loading"
	case !r.HasSolution():
		text += "  no solution yet"
	case sense == lcg.Satisfy:
		text += fmt.Sprintf("  solutions %d", r.Solutions)
	default:
		text += "  objective " + valueOf("", objective, r.Objective).value
	}
	if r.HasBound {
		text += "  bound " + valueOf("", objective, r.Bound).value
	}
	return text + fmt.Sprintf("  conflicts %d", r.Stats.Conflicts)
}

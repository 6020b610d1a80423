package main

import (
	"cmp"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// style is one convention for printing an answer. Its methods append to the text.
type style interface {
	// improvement announces a better solution, whether or not that is printed.
	improvement(text []byte, r lcg.Result) []byte
	solution(text []byte, r lcg.Result) []byte
	// ending holds the status, the statistics if there are any, and the solution if that is still due.
	ending(text []byte, r lcg.Result, solutionDue bool, statistics []statistic) []byte
	exitCode(status lcg.Status) exitCode
}

// answer prints what a solve finds. The solve may still be running when the answer is finished, and
// nothing is printed after that.
type answer struct {
	cmd   *cobra.Command
	flags *solveFlags
	start time.Time
	// searching is set once reading and loading are over.
	searching *atomic.Bool

	listener listener // nil unless it streams

	mutex     sync.Mutex
	cpsat     *cpmodel.Problem
	style     style
	sense     lcg.Sense
	objective lcg.Real
	readTime  time.Duration
	latest    lcg.Result
	printed   int64 // the number of the last solution that was printed
	live      *liveLine
	text      []byte
	err       error // of writing
	finished  bool
}

func newAnswer(cmd *cobra.Command, flags *solveFlags, path string) *answer {
	a := &answer{cmd: cmd, flags: flags, start: time.Now(), searching: new(atomic.Bool)}
	// Until the file is read, only its name tells which convention to follow.
	a.style = a.styleFor(nil, format.OfName(path).IsCompetition())
	if flags.stream != "" {
		a.style = &streamStyle{}
	}
	a.live = newLiveLine(cmd.ErrOrStderr(), !flags.verbose)
	if a.live != nil {
		time.AfterFunc(liveDelay, a.showLive)
	}
	return a
}

func (a *answer) styleFor(m *lcg.Model, competition bool) style {
	var plain style = flatZincStyle{objectives: a.flags.statistics && m.Sense() != lcg.Satisfy, objective: m.Objective()}
	if competition {
		style := competitionStyle{optimising: m.Sense() != lcg.Satisfy}
		if a.flags.bitLine && m.Format() == lcg.WCNF {
			style.sparse = sparseVariables(m)
		}
		plain = style
	}
	if a.flags.json {
		return jsonStyle{plain: plain, outputs: m.Outputs(), optimising: m.Sense() != lcg.Satisfy, objective: m.Objective(), start: a.start}
	}
	return plain
}

// begin takes note of the model that has been read.
func (a *answer) begin(m problem) {
	style := a.styleFor(m.Model, isCompetition(m.Model))
	if a.flags.stream != "" {
		style = &streamStyle{problem: m.cpsat, sendsSolutions: a.flags.stream == "solutions"}
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.cpsat = m.cpsat
	if a.flags.stream != "" && !a.finished {
		a.text = appendMessage(a.text[:0], "read", nil)
		a.write()
	}
	a.style, a.sense, a.objective, a.readTime = style, m.Sense(), m.Objective(), time.Since(a.start)
}

func (a *answer) update(r lcg.Result) {
	a.searching.Store(true)
	a.mutex.Lock()
	defer a.mutex.Unlock()
	// A solution counts once found has seen it, so that it is announced exactly once.
	if r.Solutions == a.latest.Solutions || a.flags.wanted(a.sense) == 1 && a.sense == lcg.Satisfy {
		a.latest = r
	}
	if stream, ok := a.style.(*streamStyle); ok && !a.finished {
		a.text = stream.bound(a.text[:0], r)
		a.write()
	}
}

// found prints what is due for a new solution, and reports whether to go on.
func (a *answer) found(r lcg.Result) bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.finished {
		return false
	}
	a.latest, a.text = r, a.style.improvement(a.text[:0], r)
	if a.flags.printsEach(a.sense) {
		a.printed, a.text = r.Solutions, a.style.solution(a.text, r)
	}
	a.write()
	return a.err == nil
}

func (a *answer) write() {
	if len(a.text) > 0 && a.err == nil {
		a.live.erase()
		_, a.err = a.cmd.OutOrStdout().Write(a.text)
	}
}

func (a *answer) showLive() {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if !a.finished {
		a.live.show(time.Since(a.start), a.latest, a.sense, a.objective, a.searching.Load())
		time.AfterFunc(liveInterval, a.showLive)
	}
}

// finish prints the rest, unless the solve failed, and returns what the process should exit with.
func (a *answer) finish(failure error, proof *proofFile, outOfMemory bool) error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.finished = true
	a.live.erase()
	r := a.latest
	if failure == nil && r.Status == lcg.Infeasible {
		failure = proof.keep()
	}
	if failure != nil {
		return cmp.Or(a.refuse(failure), failure)
	}
	if outOfMemory || r.OutOfMemory {
		warn(a.cmd, "stopped at the memory limit")
	}
	if r.Status != lcg.Unknown && r.Status != lcg.Feasible {
		warnOfAssumedRanges(a.cmd, r.Unbounded)
	}
	var stats []statistic
	if a.flags.statistics {
		stats = statistics(r, a.sense, a.objective, a.readTime)
	}
	a.text = a.style.ending(a.text[:0], r, a.printed < r.Solutions, stats)
	a.write()
	if err := a.respond(a.responseTo(r)); err != nil {
		return err
	}
	if a.err != nil {
		return outputError(a.err)
	}
	return a.style.exitCode(r.Status)
}

func warnOfAssumedRanges(cmd *cobra.Command, assumed []lcg.Int) {
	const maxNames = 3
	var names []string
	for _, x := range assumed[:min(len(assumed), maxNames)] {
		names = append(names, x.String())
	}
	if len(assumed) > maxNames {
		names = append(names, fmt.Sprintf("and %d more", len(assumed)-maxNames))
	}
	if names != nil {
		warn(cmd, "this answer holds within the range assumed for unbounded variables ("+strings.Join(names, ", ")+"); give them bounds to be sure")
	}
}

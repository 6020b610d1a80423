package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

// Version is the version of the results format. Every line carries it, so files can be concatenated.
const Version = 1

const linePrefix = `{"lcgsolve_results":`

type versionField struct {
	Version int `json:"lcgsolve_results"`
}

type line struct {
	versionField
	Run
}

// Contents is what a results file holds.
type Contents struct {
	Runs      []Run
	TornLines int // cut short by a crash or a full disk, and skipped
}

// Read reads a results file.
func Read(path string) (Contents, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return Contents{}, err
	}
	return parse(path, text)
}

func parse(path string, text []byte) (Contents, error) {
	var contents Contents
	number := 0
	for raw := range bytes.Lines(text) {
		number++
		// After a power cut, some file systems leave zeros where the last write should be.
		raw = bytes.Trim(raw, "\x00 \r\n")
		if len(raw) == 0 {
			continue
		}
		// A writer that shares the file may have put a whole line straight after a torn one.
		if start := bytes.LastIndex(raw, []byte(linePrefix)); start > 0 {
			contents.TornLines++
			raw = raw[start:]
		}
		if !bytes.HasPrefix(raw, []byte(linePrefix)) && !bytes.HasPrefix([]byte(linePrefix), raw) {
			return Contents{}, fmt.Errorf("%s:%d: not a line of a results file", path, number)
		}
		if !json.Valid(raw) {
			contents.TornLines++
			continue
		}
		run, err := parseRun(raw)
		if err != nil {
			return Contents{}, fmt.Errorf("%s:%d: %w", path, number, err)
		}
		contents.Runs = append(contents.Runs, run)
	}
	return contents, nil
}

func parseRun(raw []byte) (Run, error) {
	var parsed line
	err := json.Unmarshal(raw, &parsed)
	switch {
	case parsed.Version != Version:
		return Run{}, fmt.Errorf("results format %d, but this lcgsolve reads format %d", parsed.Version, Version)
	case err != nil:
		return Run{}, err
	case parsed.File == "" || parsed.Setting == "" || parsed.Status == "" || parsed.Milliseconds <= 0:
		return Run{}, errors.New("a run needs a file, a setting, a status and a time limit")
	}
	return parsed.Run, nil
}

// Log is a results file that is open for appending.
type Log struct {
	Contents // as it was when opened
	file     *os.File
	midLine  bool
}

// Open opens a results file, or creates it. It refuses a file that holds anything else.
func Open(path string) (*Log, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	log := &Log{file: file}
	if err := log.load(); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return log, nil
}

func (l *Log) load() error {
	info, err := l.file.Stat()
	if err != nil {
		return err
	}
	text, err := io.ReadAll(io.LimitReader(l.file, info.Size()))
	if err != nil {
		return err
	}
	l.midLine = len(text) > 0 && text[len(text)-1] != '\n'
	l.Contents, err = parse(l.file.Name(), text)
	return err
}

// Append adds a run in a single write, so that processes on one machine can share the file.
func (l *Log) Append(run Run) error {
	encoded, err := json.Marshal(line{versionField{Version}, run})
	if err != nil {
		return err
	}
	if l.midLine {
		encoded = append([]byte{'\n'}, encoded...)
	}
	_, err = l.file.Write(append(encoded, '\n'))
	l.midLine = err != nil
	return err
}

// Close closes the file.
func (l *Log) Close() error { return l.file.Close() }

// Command trials measures how an lcgsolve binary copes with large files, and how soon it stops. It
// prints the tables of docs/limits.md. It needs a system that has SIGINT.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

const megabyte = 1_000_000

func main() {
	solver := flag.String("solver", "lcgsolve", "the lcgsolve binary")
	megabytes := flag.Int("megabytes", 100, "of the large files")
	flag.Parse()
	trial, ok := map[string]func(bench) error{"size": bench.sizes, "stop": bench.stops}[flag.Arg(0)]
	if !ok || flag.NArg() != 1 || *megabytes < 1 {
		fmt.Fprintln(os.Stderr, "usage: trials [--solver FILE] [--megabytes N] size|stop")
		os.Exit(2)
	}
	if err := inFolder(bench{solver: *solver, large: *megabytes * megabyte}, trial); err != nil {
		fmt.Fprintln(os.Stderr, "trials:", err)
		os.Exit(1)
	}
}

// bench is what the trials share.
type bench struct {
	solver, folder string
	large          int // bytes
}

func inFolder(b bench, trial func(bench) error) (err error) {
	b.folder, err = os.MkdirTemp("", "trials")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.folder) }() // the system clears its temporary folder too
	return trial(b)
}

// write makes a file that lasts until the next call.
func (b bench) write(text []byte) (string, error) {
	path := filepath.Join(b.folder, "problem")
	return path, os.WriteFile(path, text, 0o600)
}

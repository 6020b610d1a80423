// Package compare runs a study: every setting on every file with every seed, each in its own process.
// Its sub-packages record the runs (results), rank them (score) and present them (report).
package compare

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/compare/answer"
	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// Study says what to compare.
type Study struct {
	Files    []string
	Settings []Setting
	Seeds    int // the seeds are 1 to Seeds
	Limits   results.Limits
	Shard    Shard
}

// Shard is part Number of Count, from 1. The zero Shard is the whole study.
type Shard struct{ Number, Count int }

// ParseShard reads K/N.
func ParseShard(text string) (Shard, error) {
	numberText, countText, _ := strings.Cut(text, "/")
	number, numberErr := strconv.Atoi(numberText)
	count, countErr := strconv.Atoi(countText)
	if numberErr != nil || countErr != nil || number < 1 || number > count {
		return Shard{}, fmt.Errorf("shard %q: expected K/N with 1 ≤ K ≤ N", text)
	}
	return Shard{number, count}, nil
}

func (s Shard) holds(index int) bool { return s.Count == 0 || index%s.Count == s.Number-1 }

// Task is a run that is yet to be made.
type Task struct {
	key        results.Key
	arguments  []string
	instance   answer.Instance
	unreadable error
}

// Plan lists the runs of the study's shard. Shards are dealt (file, seed) pairs in sorted order,
// so the settings that are compared on a pair run on the same machine.
func (s Study) Plan(ctx context.Context) ([]Task, error) {
	programs, err := s.programDigests()
	if err != nil {
		return nil, err
	}
	var tasks []Task
	for position, path := range sortedPaths(s.Files) {
		seeds := s.seedsOfFile(position)
		if len(seeds) == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var task Task
		task.key = results.Key{File: strings.ToValidUTF8(filepath.ToSlash(path), "\uFFFD"), Limits: s.Limits}
		task.key.FileSHA256, task.unreadable = digest(path)
		if task.unreadable == nil {
			task.instance = answer.Inspect(ctx, path)
		}
		for _, seed := range seeds {
			for _, setting := range s.Settings {
				task.key.Seed, task.key.Setting = seed, setting.Name
				task.key.Command, task.key.ProgramSHA256 = setting.command(), programs[setting.program]
				task.arguments = setting.arguments(path, seed, s.Limits)
				tasks = append(tasks, task)
			}
		}
	}
	return tasks, nil
}

func (s Study) seedsOfFile(position int) []results.Seed {
	var seeds []results.Seed
	for i := range s.Seeds {
		if s.Shard.holds(position*s.Seeds + i) {
			seeds = append(seeds, results.Seed(i+1))
		}
	}
	return seeds
}

// programDigests also checks the settings, so that a misspelt one stops the study before it starts.
func (s Study) programDigests() (map[string]string, error) {
	digests := map[string]string{}
	named := map[string]bool{}
	for _, setting := range s.Settings {
		if named[setting.Name] {
			return nil, fmt.Errorf("two settings are named %q", setting.Name)
		}
		named[setting.Name] = true
		if _, known := digests[setting.program]; known {
			continue
		}
		path, err := exec.LookPath(setting.program)
		if err != nil {
			return nil, fmt.Errorf("solver %q: %w", setting.Name, err)
		}
		// A program may be executable and not readable; a change to it then goes unnoticed.
		digests[setting.program], _ = digest(path)
	}
	return digests, nil
}

func sortedPaths(files []string) []string {
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = filepath.Clean(file)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func digest(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", errors.New("not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// proofFile is a proof that gets its name only when it is whole. A nil one stands for no proof.
type proofFile struct {
	file *os.File
	path string // "" if the file is a pipe or a device, which is written directly
}

func createProof(path, input string) (*proofFile, error) {
	if path == "" {
		return nil, nil
	}
	if compareSameFile(path, input) {
		return nil, usageError{errors.New("--proof names the input, which it would overwrite")}
	}
	p, err := openProof(path)
	return p, proofError(err)
}

func openProof(path string) (*proofFile, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &proofFile{file: file}, err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	file, err := os.OpenFile(fmt.Sprintf("%s.%d.partial", path, os.Getpid()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return &proofFile{file, path}, err
}

// keep puts a whole proof in its place.
func (p *proofFile) keep() error {
	if p == nil {
		return nil
	}
	err := p.file.Close()
	if err == nil && p.path != "" {
		err = os.Rename(p.file.Name(), p.path)
	}
	return proofError(err)
}

// discard removes a proof that was not kept.
func (p *proofFile) discard() {
	if p != nil && p.path != "" {
		// Both fail for a proof that was kept, and nothing more can be done for any other.
		_, _ = p.file.Close(), os.Remove(p.file.Name())
	}
}

func proofError(err error) error {
	if err != nil {
		return fmt.Errorf("cannot write the proof: %w", err)
	}
	return nil
}

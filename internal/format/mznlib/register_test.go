package mznlib_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/mznlib"
)

func TestRegisterReplacesAnEarlierRegistration(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "solvers")
	_, err := mznlib.Register(dir, mznlib.Config{Executable: "/old/lcgsolve", Version: "1.0.0"})
	require.NoError(t, err)
	stale := filepath.Join(dir, "lcgsolve-mznlib", "fzn_stale.mzn")
	require.NoError(t, os.WriteFile(stale, nil, 0o644))

	msc, err := mznlib.Register(dir, mznlib.Config{
		Executable: `C:\new "one"\lcgsolve.exe`,
		Version:    "2.0.0",
		ExtraFlags: []mznlib.Flag{{Name: "--fast", Description: "Be fast", Type: "bool", Default: "false"}},
	})
	require.NoError(t, err)
	assert.Equal(t, filepath.Join(dir, "lcgsolve.msc"), msc)
	assert.NoFileExists(t, stale)

	text, err := os.ReadFile(msc)
	require.NoError(t, err)
	var config struct {
		Executable, Version, Mznlib string
		ExtraFlags                  [][]string
	}
	require.NoError(t, json.Unmarshal(text, &config))
	assert.Equal(t, `C:\new "one"\lcgsolve.exe`, config.Executable)
	assert.Equal(t, "2.0.0", config.Version)
	assert.Equal(t, [][]string{{"--fast", "Be fast", "bool", "false"}}, config.ExtraFlags)
	assert.FileExists(t, filepath.Join(dir, config.Mznlib, "fzn_cumulative.mzn"))

	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 2)
}

func TestDefaultDirIsInTheUsersFolder(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("AppData", home)
	dir, err := mznlib.DefaultDir()
	require.NoError(t, err)
	assert.Contains(t, []string{filepath.Join(home, ".minizinc", "solvers"), filepath.Join(home, "MiniZinc", "solvers")}, dir)
}

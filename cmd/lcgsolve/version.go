package main

import (
	"runtime/debug"
	"strings"
)

// version is set for a release archive, by -ldflags "-X main.version=1.2.3".
var version string

// currentVersion returns the version of the release, or else what Go has recorded of the module: its tag,
// or the time and hash of its commit.
func currentVersion() string {
	text := version
	if info, ok := debug.ReadBuildInfo(); ok && text == "" {
		text = info.Main.Version
	}
	if text == "" || text == "(devel)" {
		return "0.0.0-devel"
	}
	return strings.TrimPrefix(text, "v")
}

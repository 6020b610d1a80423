//go:build !unix

package main

import "github.com/lcgsolve/lcgsolve/internal/base/footprint"

// peakMemory returns the bytes held now, for want of the peak.
func peakMemory() int64 { return footprint.Bytes() }

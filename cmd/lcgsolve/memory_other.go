//go:build !unix

package main

// peakMemory returns the bytes that Go has taken from the system, a number that never falls.
func peakMemory() int64 { return runtimeBytes("/memory/classes/total:bytes") }

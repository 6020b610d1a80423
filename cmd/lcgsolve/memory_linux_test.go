package main

import (
	"bytes"
	"regexp"
	"runtime"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPeakMemoryLeavesOutTheParents(t *testing.T) {
	const mebibytes = 200
	held := bytes.Repeat([]byte{1}, mebibytes<<20)
	match := regexp.MustCompile(`peakMem=([\d.]+)`).FindStringSubmatch(piped(t, anyOf3, "-s").stdout)
	runtime.KeepAlive(held)
	require.NotNil(t, match)
	peak, err := strconv.ParseFloat(match[1], 64)
	require.NoError(t, err)
	assert.Greater(t, peak, 1.0)
	assert.Less(t, peak, float64(mebibytes))
}

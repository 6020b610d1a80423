package drat

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEncodings(t *testing.T) {
	for format, want := range map[Format]string{
		Text:   "1 -64 0\nd -2147483647 0\n0\n",
		Binary: "a\x02\x81\x01\x00d\xff\xff\xff\xff\x0f\x00a\x00",
	} {
		var out strings.Builder
		w := NewWriter(&out, format)
		w.Add([]int32{1, -64})
		w.Delete([]int32{-math.MaxInt32})
		w.Add(nil)
		require.NoError(t, w.Flush())
		require.Equal(t, want, out.String())
	}
}

type failingWriter struct{ calls int }

func (w *failingWriter) Write([]byte) (int, error) {
	w.calls++
	return 0, fmt.Errorf("failure %d", w.calls)
}

func TestTheFirstErrorStays(t *testing.T) {
	w := NewWriter(&failingWriter{}, Text)
	for range bufferSize {
		w.Add([]int32{1, 2})
	}
	require.EqualError(t, w.Err(), "failure 1")
	require.EqualError(t, w.Flush(), "failure 1")
}

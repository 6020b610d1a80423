package xzinput_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/ulikunitz/xz"

	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/xzinput"
)

func TestWholeFileIsReadAndEveryShorterOneRefused(t *testing.T) {
	var packed bytes.Buffer
	w, err := xz.NewWriter(&packed)
	require.NoError(t, err)
	_, err = io.WriteString(w, "p cnf 2 2\n1 2 0\n-1 0\n")
	require.NoError(t, err)
	require.NoError(t, w.Close())

	p, err := format.Read(t.Context(), "a.cnf.xz", bytes.NewReader(packed.Bytes()), xzinput.Unpacker())
	require.NoError(t, err)
	assert.Equal(t, 2, p.Model.NumConstraints())

	for size := len(xzinput.Unpacker().Magic); size < packed.Len(); size++ {
		_, err := format.Read(t.Context(), "a.cnf.xz", bytes.NewReader(packed.Bytes()[:size]), xzinput.Unpacker())
		assert.ErrorContains(t, err, "a.cnf.xz: the xz data is", "cut to %d bytes", size)
	}
}

func TestAFilterThatIsLackingIsNotCalledDamage(t *testing.T) {
	_, err := format.ReadFile(t.Context(), "testdata/delta.xz", xzinput.Unpacker())
	require.ErrorContains(t, err, "the xz data uses a filter that is not supported")
}

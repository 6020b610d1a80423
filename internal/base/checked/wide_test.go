package checked

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWideAgreesWithBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	number := func() int64 { return int64(random.Uint64()) >> (1 + random.IntN(62)) }
	clamped := func(n *big.Int) int64 {
		if n.CmpAbs(big.NewInt(Infinity)) > 0 {
			return int64(n.Sign()) * Infinity
		}
		return n.Int64()
	}
	for range 20_000 {
		var w Wide
		want := new(big.Int)
		for range 4 {
			a, b := number(), number()
			w.AddProduct(a, b)
			want.Add(want, new(big.Int).Mul(big.NewInt(a), big.NewInt(b)))
		}
		require.Equal(t, clamped(want), w.Int64())
		if divisor := number(); divisor > 0 && want.Sign() >= 0 {
			quotient, remainder := w.Divide(divisor)
			whole, rest := new(big.Int).QuoRem(want, big.NewInt(divisor), new(big.Int))
			require.Equal(t, clamped(whole), quotient)
			require.True(t, quotient == Infinity || rest.Int64() == remainder)
		}
	}
}

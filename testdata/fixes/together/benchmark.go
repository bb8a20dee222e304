package together

import (
	"math"
	"testing"
)

func benchmark(b *testing.B, x float64) {
	b.Run("", func(*testing.B) {
		root := math.Sqrt(x)
		use(root)
		use(math.Sqrt(x)) //nofix
		for range b.N {
			cube := math.Cbrt(x) //nofix
			use(cube)
		}
	})
}

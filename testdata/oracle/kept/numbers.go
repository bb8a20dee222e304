// Signed zeros, NaN, rounding and overflow defeat reasoning that holds for the reals.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	z := 0.0
	n := -z
	if 1/n > 0 {
		lib.Emit(1)
	}
	f := float64(a) * -1
	if f == 0 {
		if 1/f > 0 {
			lib.Emit(2)
		}
	}
	nan := z / z
	if nan == nan {
		lib.Emit(3)
	}
	g := float64(a) / float64(b)
	if !(g < 1) {
		if g >= 1 {
			lib.Emit(4)
		}
	}
	var v any = g
	if v == v {
		lib.Emit(5)
	}
	s := struct{ F float64 }{g}
	if s == s {
		lib.Emit(6)
	}
	var h float32 = 16777216
	if h+1 == h {
		lib.Emit(7)
	}
	var p *int
	var e any = p
	if e == nil {
		lib.Emit(8)
	}
	m := map[float64]int{}
	m[g] = 1
	if m[g] == 1 {
		lib.Emit(9)
	}
	r := 0xD800
	if string(rune(r)) == "\uFFFD" {
		lib.Emit(10)
	}
	big := 1e300
	if big*big > big*big/2 {
		lib.Emit(11)
	}
	if a > 0 {
		if a+1 > 0 {
			lib.Emit(12)
		}
		if int8(a) > 0 {
			lib.Emit(13)
		}
	}
	if a < 0 {
		if -a > 0 {
			lib.Emit(14)
		}
	}
	t := "ab"
	lib.Emit([]byte(t), []byte(t), t+"x", "x"+t)
}

package fixture

// A call of see without a comment has an unknown argument.

func overflow() {
	var small int8 = 127
	var unsigned uint8
	var least int64 = -1 << 63
	minusOne := int64(-1)
	see(small + 1)        // value: -128
	see(unsigned - 1)     // value: 255
	see(-least)           // value: -9223372036854775808
	see(least / minusOne) // value: -9223372036854775808
	see(least % minusOne) // value: 0
}

func widthOfInt() {
	n, u := 1<<31-1, uint(0)
	see(n - 1) // value: 2147483646
	see(n + 1)
	see(^u)
	see(uint32(n) + 1) // value: 2147483648
}

func shifts() {
	x, far, negative := int32(-8), 64, -1
	see(x >> 1)   // value: -4
	see(x >> far) // value: -1
	see(x << far) // value: 0
	see(x << negative)
}

func divisionByZero() {
	n, f := 0, 0.0
	see(1 / f) // value: +Inf
	see(f / f) // value: NaN
	see(1 / n)
	see(1 % n)
}

func oddFloats(x float64) {
	zero := 0.0
	nan, minusZero := zero/zero, -zero
	see(nan == nan)        // value: false
	see(nan != nan)        // value: true
	see(minusZero)         // value: -0
	see(minusZero == zero) // value: true
	see(1 / minusZero)     // value: -Inf
	if x == 0 {
		see(1 / x)
	}
	if !(x < zero) {
		see(x >= zero)
	}
}

// Some processors do not round a product that is then added to.
func fusedMultiplyAdd() {
	tenth, half := 0.1, 0.5
	see(tenth*10 - 1)
	see(half*10 - 1) // value: 4
}

func conversions() {
	f, n := -2.75, int32(300)
	see(int8(f))  // value: -2
	see(uint8(n)) // value: 44
	see(uint8(f))
	see(int8(f * 128))
	see(string(n))
}

func texts() {
	s := "fl"
	s += "ow"
	see(s)        // value: "flow"
	see(len(s))   // value: 4
	see(s < "go") // value: true
}

func nils() {
	var (
		p *int
		m map[int]string
		s []int
		v any
	)
	see(m[1])            // value: ""
	see(len(m) + cap(s)) // value: 0
	_, ok := v.(int)
	see(ok) // value: false
	for range s {
		see(1) // value: unreachable
	}
	for range m {
		see(1) // value: unreachable
	}
	v = p
	see(v == nil)              // value: false
	see(new(int) == p)         // value: false
	see(make([]int, 0) == nil) // value: false
	m = make(map[int]string)
	see(m) // value: non-zero
	see(len(m))
}

func shortCircuits(unknown bool) {
	yes, no := true, false
	see(no && unknown)  // value: false
	see(unknown || yes) // value: true
	see(yes && unknown)
}

func testedTwice(a, b int) {
	if a < b {
		see(a < b)  // value: true
		see(a >= b) // value: false
		work()
		see(b > a) // value: true
		a++
		see(a < b)
	}
}

func testedTwiceInMemory(p *pair) {
	if p.a == 0 {
		see(p.a != 0) // value: false
		work()
		see(p.a != 0)
	}
}

func notZero(n int) {
	if n != 0 {
		see(n == 0) // value: false
		see(n == 1)
	}
}

func changedWithinTheCondition(n int) {
	if n == fill(&n)*0 {
		see(n)
	}
}

func equalInterfacesMayHoldZero(v any) {
	if v == 0 {
		see(v == nil) // value: false
	} else {
		see(v == nil)
	}
}

func contradiction(n int) {
	if n == 1 {
		if n == 2 {
			see(n) // value: unreachable
		}
	}
}

func narrowFloats() {
	var big, one float32 = 1 << 24, 1
	tenth := float32(0.1)
	see(big+one == big) // value: true
	see(float64(tenth)) // value: 0.10000000149011612
	see(-complex(one, one))
}

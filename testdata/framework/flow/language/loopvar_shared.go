//go:build go1.21

package fixture

// Before Go 1.22 a loop has one variable, which an earlier pass may have given away.
func rangeVariable(s []int) {
	for _, v := range s { // exposed: v | aliased: v
		v = 1 // exposed: v | aliased: v
		work()
		see(v) // aliased: v
		keep(&v)
	}
}

func closureSeesLaterPasses(s []int) {
	for _, v := range s { // exposed: v
		keep(func() int { return v }) // aliased: v
	}
}

func counter() {
	for i := 0; i < 3; i++ { // exposed: i
		keep(func() int { return i }) // aliased: i
	}
}

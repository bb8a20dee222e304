//go:build go1.22

package fixture

// From Go 1.22 on each pass has a variable of its own.
func rangeVariable(s []int) {
	for _, v := range s { // dead: v
		v = 1
		work()
		see(v) // value: 1
		keep(&v)
	}
}

func closureSeesOnePass(s []int) {
	for _, v := range s {
		keep(func() int { return v })
	}
}

// The value is copied from each pass's variable to the next one's.
func valueIsCarriedOver() {
	for i := 0; flip(); {
		see(i)
		func() {
			i = 1 // dead: i
			i = 2
		}()
	}
}

func copyIsNotARead() {
	for i, n := 0, 0; i < 3; i++ { // dead: n
		func() { n = i }()
		see(n)
		n = 5 // dead: n
	}
}

func unchangedByTheCopy() {
	for i, _ := 7, 0; flip(); {
		show(&i)
		see(i) // value: 7
	}
}

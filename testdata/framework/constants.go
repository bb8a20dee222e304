package fixture

// A variable that is not listed is unknown.

func diamond() int { // in: {} | out: {x=0 y=0 z=0}
	var x, y, z int
	if flip() {
		x, y, z = 2, 3, 7 // in: {x=0 y=0 z=0} | out: {x=2 y=3 z=7}
	} else {
		x, y, z = 3, 2, 7 // in: {x=0 y=0 z=0} | out: {x=3 y=2 z=7}
	}
	// The sum is 5 on both paths, but the values have met by then.
	z = x + y // in: {x=non-zero y=non-zero z=7} | out: {x=non-zero y=non-zero}
	return z
}

// Only an analysis that ignores the branch until it can be taken finds that j stays 1.
func conditional() int { // in: {} | out: {i=1 j=1 k=0}
	i, j, k := 1, 1, 0
	for k < 100 { // in: {i=1 j=1} | out: {i=1 j=1}
		if j < 20 { // in: {i=1 j=1} | out: {i=1 j=1}
			j = i // in: {i=1 j=1} | out: {i=1 j=1}
			k++
		} else {
			j = k // in: unreachable | out: unreachable
			k += 2
		}
	}
	return j // in: {i=1 j=1} | out: {i=1 j=1}
}

func learnsFromBranches(n int, err error) { // in: {} | out: {}
	if err != nil {
		see(err) // in: {err=non-zero} | out: {err=non-zero}
		return
	}
	if n == 3 { // in: {err=nil} | out: {err=nil}
		n *= 2 // in: {err=nil n=3} | out: {err=nil n=6}
	}
	see(n) // in: {err=nil} | out: {err=nil}
}

func neverLeaves() { // in: {} | out: {done=false text="a"}
	done, text := false, "a"
	for !done { // in: {done=false text=non-zero} | out: {done=false text=non-zero}
		text = "b" // in: {done=false text=non-zero} | out: {done=false text="b"}
	}
	see(text) // in: unreachable | out: unreachable
}

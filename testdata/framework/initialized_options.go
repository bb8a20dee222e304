package fixture

// x is assigned for certain, !x is unassigned for certain, and ?x may be either.

func zeroInitializers() { // in: {} | out: {!none !p.b !x boxed later one p.a varies}
	x, one, later := 0, 1, 0
	later = 0
	p := pair{a: 1}
	none := (*int)(nil)
	var boxed any = 0
	varies := targetName
	see([]any{x, one, later, p.a, p.b, none, boxed, varies})
}

func infeasibleBranch() int { // in: {} | out: {!x !y ready}
	var x, y int
	ready := true
	if ready {
		x = 1 // in: {!x !y ready} | out: {!y ready x}
	} else {
		y = 1 // in: {} | out: {y}
	}
	return x + y // in: {!y ready x} | out: {!y ready x}
}

package fixture

// The iterator and the body take turns, so each sees what the other writes.
func literalIterator() {
	x := 0
	for range func(yield func() bool) {
		x = 1 // exposed: x | aliased: x
		yield()
		see(x) // aliased: x
	} {
		see(x) // aliased: x
		x = 2  // exposed: x | aliased: x
	}
}

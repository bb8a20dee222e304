package fixture

// How often these loops run depends on the target.
func rangeLimits() {
	x, y, z := 0, 0, 0
	for range targetSize {
		x = 1
	}
	see(x)
	for range targetName {
		y = 1
	}
	see(y)
	var a [targetSize - 2]int
	for range a {
		z = 1
	}
	see(z)
}

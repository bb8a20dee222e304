package fixture

func namedConstants() {
	a, b := portable, targetSize
	see(a) // value: 2
	see(b)
	see(a + portable) // value: 4
	see(a + targetSize)
	see(int64(a) < int64(targetSize))
	a += targetSize
	see(a)
}

func switches() {
	on, off := true, debug
	see(on) // value: true
	see(off)
	see(on && debug)
	x := 0
	if debug {
		x = 1
	}
	see(x)
}

func cases() {
	x, n := 0, 2
	switch targetSize {
	case 1:
		x = 1
	}
	see(x)
	switch n {
	case targetSize:
	default:
		see(n) // value: 2
	}
}

func initializers() {
	p := struct{ name, other string }{name: targetName, other: ""}
	see(p.name)
	see(p.other) // value: ""
}

package fixture

var table = []func(){func() {}}

func (p *pair) roles(a int, _ string) (n int) {
	local := a
	func() { n = local }()
	for range each {
		keep(func() { local++ })
	}
	defer func() { n++ }()
	return p.a
}

func skipped() { keep(func() {}) }

func external()

func cells() {
	var whole, some, all pair
	var list [3]int
	keep(whole)
	keep(some.b + all.a + all.b + list[2])
}

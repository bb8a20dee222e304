package fixture

func namedTypes() {
	var w targetWord = 1<<31 - 1
	see(w) // value: 2147483647
	see(w + 1)
	see(-w)
	see(w > 0) // value: true
	var a targetAlias = 1<<31 - 1
	a++
	see(a)
	wide := int64(1) << 40
	see(targetWord(wide))
	see(wide + 1) // value: 1099511627777
}

func rounding() {
	var r targetReal = 0.1
	see(float64(r) == 0.1)
}

func declaredElsewhere(p *timespec) {
	var t timespec
	t.targetSeconds, t.targetBits[1], t.fixed = 1<<31-1, 1<<31, 1<<31-1
	see(t.targetSeconds + 1)
	see(t.targetBits[1] << 1)
	see(t.fixed + 1) // value: 2147483648

	field, element, global, result := p.targetSeconds, p.targetBits[0], targetCounter, targetResult()
	if field == 1<<31-1 && element == 1<<31 && global == 1<<31-1 && result == 1<<31-1 {
		see(field + 1)
		see(element * 2)
		see(global + 1)
		see(result + 1)
	}
}

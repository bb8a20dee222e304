package fixture

func statementsReadAsExpressions(a, b int) {
	a++        // text: a + 1
	a *= a - b // text: a - b, a * (a - b)
	switch a {
	case b + 1: // text: b + 1, a == (b + 1)
	}
	see(min(a, b) == -a) // text: min(a, b), -a, min(a, b) == -a
}

package generated

func written() int {
	n := declared() // want `assigned to n`
	n = literal()
	return n
}

// What a function returns, what a call yields, and what is deferred.
package fixture

func both() (int, error)
func last()

func unnamed(n int, p *int) (int, *int) {
	if n > 0 {
		return n + 1, p // returns: n + 1, p
	}
	if n < 0 {
		return number(), &n // returns: number(), address
	}
	return 0, nil // returns: const, const
}

func named() (n int, err error) {
	n, err = both() // results: n, err
	return          // returns: n, err
}

func commaOK(m map[int]int) {
	_, ok := m[0] // results: _, ok
	see(ok)
}

func deferring(a bool) {
	defer last()
	if a {
		defer cleanup()
	}
	work() // deferred: may cleanup last, must last
}

func deferringInAClosure(a bool) {
	defer last()
	func() {
		defer cleanup()
		see(a)
		work() // deferred: may cleanup last, must cleanup last
	}()
	work() // deferred: may last, must last
}

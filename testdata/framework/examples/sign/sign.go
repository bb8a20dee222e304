package sign

func countsDown(s []int, n int) int {
	i := -1
	for range n {
		i -= 2
	}
	return s[i] // want `the index in s\[i\] is always negative`
}

func rules(s []int, text string, a [4]int) {
	var zero int
	minus, plus := -2, 3
	_ = s[minus*plus]    // want `always negative`
	_ = text[zero-plus]  // want `always negative`
	_ = a[minus+zero]    // want `always negative`
	_ = s[minus+minus]   // want `always negative`
	a[minus-plus] = plus // want `always negative`
	_ = s[minus*minus]
	_ = s[minus*zero]
	_ = s[minus+plus]
	_ = s[minus-minus]
	_ = s[zero-minus]
}

func pathsMeet(s []int, found bool) {
	i, j := -1, -1
	if found {
		i, j = 1, -5
	}
	_ = s[i]
	_ = s[j] // want `always negative`
}

func tested(s []int, i int) int {
	if i < 0 {
		return s[i] // want `always negative`
	}
	return s[i]
}

func swapped(s []int) {
	i, j := -1, 1
	i, j = j, i
	_ = s[i]
	_ = s[j] // want `always negative`
}

func inAField(s []int) {
	var span struct{ from, to int }
	span.to--
	_ = s[span.from]
	_ = s[span.to] // want `always negative`
}

func changedElsewhere(s []int, find func(*int)) {
	i := -1
	find(&i)
	_ = s[i]
}

func notAnIndex(m map[int]int, s []int) {
	i := -1
	_ = m[i]
	var u uint8
	u--
	_ = s[u]
}

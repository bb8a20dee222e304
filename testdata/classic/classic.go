package classic

func Price(a, b int, sale bool) int {
	total := a
	total = a + b
	var discount int
	if sale {
		discount = 5
	}
	x := a*b + 1
	y := a*b + 2
	return total - discount + x*y
}

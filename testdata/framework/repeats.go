package fixture

var global int

func operandOrder(a, b int, s, t string) {
	see(a * b)
	see(b * a) // repeats: b * a
	see(a < b)
	see(b > a) // repeats: b > a
	see(a - b)
	see(b - a)
	see(s + t)
	see(t + s)
}

func typesDiffer(n uint) {
	see(int8(1) << n)
	see(int64(1) << n)
	see(int8(n) + 1)
	see(int16(n) + 1)
	see(int8(n) + 1) // repeats: int8(n) + 1
}

func constantsThatVary(a int) {
	see(a + 2)
	see(a + portable) // repeats: a + portable
	see(a + targetSize)
}

func operandChanges(a, b int) {
	a = a + b
	see(a + b)
	show(&a)
	see(a + b) // repeats: a + b
	fill(&a)
	see(a + b)
}

func aliases(a int, p *int, s []int, m map[int]int) {
	keep(&a)
	see(a + 1)
	see(a + 1) // repeats: a + 1
	*p = 0
	see(a + 1)
	see(*p + 1)
	a = 0
	see(*p + 1)
	see(s[0] + global)
	global = 0
	see(s[0] + global)
	keep := append(s[:0], 1)
	see(s[0] + global)
	see(len(m) + 1)
	delete(m, len(keep))
	see(len(m) + 1)
}

func synchronizes(p *int, c chan int) {
	see(*p + 1)
	<-c
	see(*p + 1)
	see(len(c) + 1)
	see(len(c) + 1)
}

func fieldsAndElements(p pair, a [4]int, i int) {
	see(p.a + 1)
	p.b = 0
	see(p.a + 1) // repeats: p.a + 1
	see(a[i] + 1)
	see(a[i] + 1) // repeats: a[i] + 1
	a[2] = 0
	see(a[i] + 1)
}

func calls(text string, s []int) {
	see(upper(text))
	see(sum(s))
	see(fresh())
	see(fresh())
	see(sum(s)) // repeats: sum(s)
	see(number() + 1)
	see(number() + 1)
	see(upper(text)) // repeats: upper(text)
	see(sum(s))
}

// The compiler may evaluate *p + 1 before the call or after it.
func besideACall(p *int) {
	see(*p + 1)
	_, _ = *p+1, number()
}

func iteratorRunsInBetween(p *int, a int) {
	see(*p + 1)
	see(a + 1)
	for range each {
		see(*p + 1)
		see(a + 1) // repeats: a + 1
	}
}

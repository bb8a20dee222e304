package loopinvariant

import (
	"iter"
	"math"
	"regexp"
)

func use(...any)
func one() int

type flag bool

func names(xs []int, width, height int, x float64, s string) {
	for i := 0; i < len(xs)-1; i++ { // want "."
		use(width * height)             // want "."
		use(2 * width)                  // want "."
		use(math.Sqrt(x))               // want "."
		use(s + ": ")                   // want "."
		use((width + 1) * (height + 1)) // want "."
	}
}

func takenNames(a, b, aTimesB int) {
	for range 3 {
		use(a * b) // want "."
	}
	for range 3 {
		use(a*b, aTimesB) // want "."
	}
}

func repeated(a, b int) {
	for i := range 3 {
		use(i + a*b) // want "."
		use(i - a*b) // want "."
	}
}

func declaration(lines []string) {
	// This comment belongs to the loop.
	for _, line := range lines {
		digits := regexp.MustCompile(`\d+`) // want "."
		use(digits.MatchString(line))
		use(regexp.MustCompile("a|b").FindString(line)) // want "."
	}
}

func declarationStays(a, b int) {
	for range 3 {
		changed := a * b // want "."
		changed += one()
		outer := a + b // want "."
		use(changed, outer)
	}
	outer := one()
	use(outer)
}

func untyped(a, b int, n uint, wide uint64) (f flag) {
	for i := range 3 {
		use(wide&(1<<n) + uint64(i)) // want "."
		use(uint64(i) & (1 << n))    // want "."
		use(i & (1 << n))            // want "."
		f = a < b                    // want "."
	}
	return f
}

func labelled(a, b int) {
outer:
	for i := range 3 {
		for j := range 3 {
			if j == i*a { // want "."
				continue outer
			}
		}
		use(a - b) // want "."
		if one() > 0 {
			goto end
		}
	}
end:
	use()
}

func iterator(seq iter.Seq[int], a, b int) {
	for v := range seq {
		use(v + a*b) // want "."
	}
}

func rounded(xs []float64, a, b float64) (sum float64) {
	for _, x := range xs {
		sum += x * (a * b)    // want "."
		sum += float64(b * b) // want "."
	}
	return sum
}

// The rest have no fix.

func mayPanic(xs []int, a, b int, p *int, pattern string) (n int) {
	for range xs {
		n += a / b                                       // want "."
		n += a << b                                      // want "."
		n += *p + 1                                      // want "."
		n += xs[a] * 2                                   // want "."
		n += regexp.MustCompile(pattern).NumSubexp() * n // want "."
		n += regexp.MustCompile("(").NumSubexp() * n     // want "."
	}
	return n
}

func guardedMemory(m map[int]int, locked bool) (n int) {
	for range 3 {
		if locked {
			n += m[0] * 2 // want "."
		}
	}
	return n
}

func mutated() {
	for range 3 {
		re := regexp.MustCompile("a|ab") // want "."
		use(re.FindString("ab"))
		re.Longest()
	}
}

func compared(seen map[*regexp.Regexp]bool) {
	for range 3 {
		seen[regexp.MustCompile("a")] = true // want "."
	}
}

func header(a, b int) {
	for n := one(); one() > 0; {
		use(n * 2) // want "."
	}
	for a = one(); one() > 0; {
		use(a * b) // want "."
	}
}

func declaredInside(a int) {
	for range 3 {
		const k = 3
		use(a * k) // want "."
	}
}

func jumpedOver(a, b int) {
	if a > 0 {
		goto end
	}
	for range 3 {
		use(a * b) // want "."
	}
end:
	use()
}

func jumpedTo(a, b int) {
again:
	for range 3 {
		use(a * b) // want "."
	}
	if a = one(); a > 0 {
		goto again
	}
}

func fused(xs []float64, a, b float64) (sum float64) {
	for _, x := range xs {
		sum += a * b      // want "."
		use(x - -(b * b)) // want "."
		square := a * a   // want "."
		sum += square
	}
	return sum
}

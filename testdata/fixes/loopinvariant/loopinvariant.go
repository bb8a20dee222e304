package loopinvariant

import (
	"iter"
	"regexp"
	"strings"
)

func use(...any)
func one() int

func calls(names []string, prefix, upperPrefix string) {
	for _, name := range names {
		use(name == strings.ToLower(prefix))
		use(name + strings.ToUpper(prefix))
		use(strings.ToUpper(prefix)+name, upperPrefix)
	}
}

func declarations(lines []string, a, b int, unit string) {
	// This comment belongs to the loop.
	for _, line := range lines {
		// Numbers have no sign here.
		digits := regexp.MustCompile(`\d+`) // nor a point

		area := a * b
		suffix := strings.ToLower(unit) + "s"
		use(digits.MatchString(line), area, suffix)
		if line != "" {
			use(regexp.MustCompile("a|b").FindString(line))
		}
	}
}

func labelled(a, b int) {
outer:
	for i := range 3 {
		gap := a - b
		for j := range 3 {
			row := i * a
			if j == row {
				continue outer
			}
		}
		if one() > gap {
			goto end
		}
	}
end:
	use()
}

func iterator(seq iter.Seq[int], a, b int) {
	for v := range seq {
		area := a * b
		use(v + area)
	}
}

func ignored(names []string, prefix string) (n int) {
	for _, name := range names {
		n += len(name + strings.ToUpper(prefix))
		n -= len(name + strings.ToUpper(prefix)) //flowvet:ignore redundant it mirrors the line above
	}
	return n
}

func notWorthAName(xs []int, a, b int, s string) {
	for i := 0; i < len(xs)-1; i++ { //nofix
		use(a * b)                           //nofix
		use(strings.ReplaceAll(s, "a", "b")) //nofix
	}
}

func declarationStays(a, b int, s string) {
	for range 3 {
		// Split the work in two.
		half := a >> 1   //nofix
		changed := a * b //nofix
		changed += one()
		outer := strings.ToLower(s) //nofix
		if one() > 0 {
			seldom := strings.ToTitle(s) //nofix
			use(seldom)
		}
		late := a + b //nofix
		//lint:ignore ST1003 the protocol spells it so
		upper_s := strings.ToUpper(s) //nofix
		use(half, changed, outer, late, upper_s)
	}
	outer := one()
	use(outer)
}

func mayPanic(xs []int, a, b int, p *int, pattern string) (n int) {
	for range xs {
		quotient := a / b                    //nofix
		shifted := a << b                    //nofix
		next := *p + 1                       //nofix
		double := xs[a] * 2                  //nofix
		given := regexp.MustCompile(pattern) //nofix
		broken := regexp.MustCompile("(")    //nofix
		n += quotient + shifted + next + double + given.NumSubexp() + broken.NumSubexp()
	}
	return n
}

func countTo(n int) (sum int) {
	for i := range n {
		sum += i
	}
	return sum
}

func mayTakeForEver(xs []int, n int) (sum int) {
	for _, x := range xs {
		total := countTo(n) //nofix
		sum += x * total
	}
	return sum
}

func readsMemory(m map[int]int) (n int) {
	for range 3 {
		double := m[0] * 2 //nofix
		n += double
	}
	return n
}

func header(a, b int) {
	for n := one(); one() > 0; {
		double := n * 2 //nofix
		use(double)
	}
	for a = one(); one() > 0; {
		area := a * b //nofix
		use(area)
	}
}

func declaredInside() {
	for range 3 {
		const unit = "km"
		upper := strings.ToUpper(unit) //nofix
		use(upper)
	}
}

func jumpedOver(a, b int) {
	if a > 0 {
		goto end
	}
	for range 3 {
		area := a * b //nofix
		use(area)
	}
end:
	use()
}

func jumpedTo(a, b int) {
again:
	for range 3 {
		area := a * b //nofix
		use(area)
	}
	if a = one(); a > 0 {
		goto again
	}
}

func fused(xs []float64, a float64) (sum float64) {
	for range xs {
		square := a * a //nofix
		sum += square
	}
	return sum
}

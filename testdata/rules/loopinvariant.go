package rules

import (
	"regexp"
	"strings"
)

func cheap(n, w, h int) (sum int) {
	for range n {
		sum += w * h // held by loopinvariant/little-gain
	}
	return sum
}

func seldom(all []T, name string) {
	for _, e := range all {
		if e.n < 0 {
			use(strings.ToUpper(name)) // held by loopinvariant/in-branch
		}
	}
}

func compilesTwice(all []string, p string) {
	for _, s := range all {
		use(regexp.MustCompile(p).MatchString(s))
		use(regexp.MustCompile(p).FindString(s)) // held by loopinvariant/same-mistake
	}
}

func setAndLeft() {
	found := false
	for !found { // held by loopinvariant/other-way-out
		if ok() {
			found = true
			break
		}
	}
	use(found)
}

func shadowedCondition() {
	var err error
	for err == nil { // held by loopinvariant/shadowed
		err := try()
		use(err)
	}
}

func comparesIgnoringCase(lines []string, word string) (n int) {
	for _, line := range lines {
		if strings.ToLower(line) == strings.ToLower(word) { // held by loopinvariant/little-gain
			n++
		}
	}
	return n
}

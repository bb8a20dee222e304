package loops

import (
	"path"
	"regexp"
	"strings"

	"checks/lib"
)

func compiled(lines []string) {
	for _, line := range lines {
		lib.Use(regexp.MustCompile(`\d+`).FindString(line)) // want `regexp.MustCompile\(.*\) gives the same result on every pass`
		lib.Use(regexp.MustCompile(line))
		if line != "" {
			pattern := "a+"
			lib.Use(regexp.MustCompile(pattern).FindString(line)) // want `same result`
		}
	}
}

func lowered(lines []string, word string) (n int) {
	for _, line := range lines {
		if lower := strings.ToLower(word); strings.ToLower(line) == lower { // want `strings.ToLower\(word\)`
			n++
			lib.Use(strings.ToUpper(word))
		}
	}
	return n
}

func inIterator(word string) {
	for range lib.Seq {
		lib.Use(strings.ToLower(word)) // want `same result`
	}
}

func keptForLaterPasses(lines []string) {
	var re *regexp.Regexp
	for _, line := range lines {
		if re == nil {
			re = regexp.MustCompile("a+")
		}
		lib.Use(re, line)
	}
}

func leavesTheLoop(word string) string {
	for lib.Pick() {
		return strings.ToLower(word)
	}
	return ""
}

func memory(xs []int) (n int) {
	for range 3 {
		n += lib.Sum(xs) // want `lib.Sum\(xs\)`
	}
	for i := range xs {
		xs[i] = lib.Sum(xs)
	}
	return n
}

func cheap(x, y int, dir string) {
	for range 3 {
		lib.Use(x*y, path.Clean(dir))
	}
}

func wrongVariable(rows int) {
	for row, col := 0, 0; row < rows; col++ { // want `nothing in the loop changes its condition row < rows: each pass steps col instead`
		lib.Use(col)
	}
}

func bothOperands(a, b int, done bool) {
	for a < b && !done { // want `nothing in the loop changes its condition`
		lib.Use()
	}
}

func conditionsThatChange(n *lib.Node, in chan int, limit int, enabled bool, watch func(*bool)) {
	for i := 0; enabled && i < limit; i++ {
	}
	for n.Value > 0 {
		lib.Use(n)
	}
	for len(in) > 0 {
	}
	stop := false
	watch(&stop)
	for !stop {
		lib.Use()
	}
	for enabled {
		if lib.Pick() {
			break
		}
	}
}

func matched(lines []string, given string, re *regexp.Regexp) {
	for _, line := range lines {
		lib.Use(regexp.MatchString(`^\d+$`, line))     // want `^regexp.MatchString compiles the same pattern`
		lib.Use(regexp.Match("^"+given, []byte(line))) // want `^regexp.Match compiles the same pattern`
		if line != "" {
			lib.Use(regexp.MatchReader(given, strings.NewReader(line))) // want `^regexp.MatchReader compiles`
		}
		lib.Use(regexp.MatchString("a", given)) // want `gives the same result`
		lib.Use(regexp.MatchString(line, given))
		lib.Use(re.MatchString(line))
	}
	lib.Use(regexp.MatchString("b", given))
}

func setBeforeLeaving(n *lib.Node, limit int) bool {
	found := false
	for !found {
		if lib.Pick() {
			found = true
			break
		}
	}
	for n.Value == 0 {
		if limit--; limit < 0 {
			n.Value = 1
			return false
		}
	}
	return found
}

func calledBeforeLeaving(n *lib.Node, limit int) {
	for n.Next != nil { // want `^the condition n.Next != nil cannot end the loop: only line \d+ can change it, on the way out`
		if limit--; limit < 0 {
			lib.Use(n)
			return
		}
	}
}

func setAfterTheLoop(done bool) bool {
	for !done { // want `^nothing in the loop changes its condition !done$`
		if lib.Pick() {
			break
		}
	}
	done = true
	return done
}

func behindAnotherOperand(lines []string, word string) (n int) {
	for _, line := range lines {
		if line != "" && strings.Count(line, strings.ToLower(word)) > 1 {
			n++
		}
	}
	return n
}

type name string

func (n name) key() string { return strings.ToLower(string(n)) }

func readsLikeAField(keys []string, wanted name) (n int) {
	for _, key := range keys {
		if strings.ToLower("ID")+key == wanted.key() {
			n++
		}
	}
	return n
}

package indexes

import (
	"log"
	"strings"
)

func inclusive(s []int) (sum int) {
	for i := 0; i <= len(s); i++ {
		sum += s[i] // want `s\[i\] is out of range when i equals len\(s\): the test i <= len\(s\) on line 9 lets that through`
		sum -= s[i]
	}
	return sum
}

func throughCopies(n int, skip func(int) bool) {
	squares := make([]int, n)
	for i := 0; i <= n; i++ {
		if i > 0 && n > 1 {
			squares[i] = i * i // want `squares\[i\] may be out of range when i equals n: the test i <= n on line 18 lets that through`
		}
	}
}

type book struct{ pages []string }

func (b *book) page(n int) string {
	if n < 0 || n > len(b.pages) {
		return ""
	}
	return b.pages[n] // want `b.pages\[n\] is out of range when n equals len\(b.pages\): the test n > len\(b.pages\) on line 28`
}

func fromOne(pages []string, n int) string {
	if n < 0 {
		return ""
	}
	return pages[n-1] // want `pages\[n - 1\] is out of range when n is 0: the test n < 0 on line 35 lets that through`
}

func table(digit int) string {
	names := [3]string{"zero", "one", "two"}
	if digit > len(names) {
		return ""
	}
	return names[digit] // want `names\[digit\] is out of range when digit is 3`
}

func tooFew(fields []string) string {
	if n := len(fields); 2 > n {
		return ""
	}
	return fields[1] + fields[2] // want `fields\[2\] is out of range when n is 2: the test 2 > n on line 50 lets that through`
}

func header(packet []byte, text string) ([]byte, string) {
	if len(packet) < 4 || len(text) < 3 {
		return nil, ""
	}
	return packet[:8], // want `packet\[:8\] may be out of range when len\(packet\) is 4`
		text[4:] // want `text\[4:\] is out of range when len\(text\) is 3`
}

func lookAhead(s []int) {
	for i := 0; i < len(s); i++ {
		println(s[i+1]) // want `s\[i \+ 1\] is out of range when i is len\(s\) - 1`
	}
}

func alwaysOnePart(line string) string {
	parts := strings.Split(line, "=")
	if len(parts) == 0 {
		return ""
	}
	return parts[1] // want `parts\[1\] is out of range when len\(parts\) is 1: the test len\(parts\) == 0 on line 72 lets that through`
}

func carriesOn(args []string, name string) (string, byte) {
	if len(args) != 2 {
		log.Print("want two arguments")
	}
	if name == "" {
		log.Print("want a name")
	}
	return args[1], // want `args\[1\] is out of range when len\(args\) is 1: the test len\(args\) != 2 on line 79 allows for that`
		name[0] // want `name\[0\] is out of range when len\(name\) is 0: the test name == "" on line 82 allows for that, but does not keep it from here`
}

func guardedOnce(queue []int, size func([]int) int, want int) {
	if len(queue) > 0 {
		println(queue[len(queue)-1])
	}
	if got := size(queue); got != want {
		println(queue[len(queue)-1]) // want `may be out of range when len\(queue\) is 0: the test len\(queue\) > 0 on line 90 allows for that, and this is not under it`
	}
}

// The default level is silent on these. See the strict fixtures.

func notEmpty(match []string) string {
	if len(match) == 0 {
		return ""
	}
	return match[1]
}

func escapes(s string) {
	for i := 0; i < len(s); i++ {
		if s[i] == '\\' {
			println(s[i+1])
		}
	}
}

func mayStop(args []string, stop func()) string {
	if len(args) == 0 {
		stop()
	}
	return args[0]
}

func precedence(line, prefix string) bool {
	rest := strings.TrimPrefix(line, prefix)
	return rest != line && rest != "" && rest[0] == ' ' ||
		rest[0] == '\t' // want `rest\[0\] is out of range when len\(rest\) is 0: the test rest != "" on line 124`
}

package indexes

import "strings"

func onlyCapacity(ids []int) []string {
	names := make([]string, 0, len(ids))
	for i := range ids {
		names[i] = "x" // want `names\[i\] is always out of range: len\(names\) is 0, from line 6, which makes only capacity`
	}
	return names
}

func lastElement(s []int) int {
	return s[len(s)] // want `s\[len\(s\)\] is always out of range: it needs len\(s\) < len\(s\), which is never so`
}

func lastOfMade(n int) []int {
	s := make([]int, n)
	s[n] = 1 // want `s\[n\] is always out of range: it needs n < len\(s\), which is never so, from line 18`
	return s
}

func pastLiteral() string {
	days := []string{"Sat", "Sun"}
	return days[2] // want `days\[2\] is always out of range: len\(days\) is 2, from line 24`
}

func inverted(s string) byte {
	if len(s) == 0 {
		return s[0] // want `s\[0\] is always out of range: len\(s\) is 0 after the test on line 29`
	}
	return 0
}

func notFound(s string) string {
	i := strings.Index(s, ":")
	if i < 0 {
		return s[:i] // want `s\[:i\] is always out of range: i is at most -1 after the test on line 37`
	}
	return s
}

func thirdOfTwo(line string) string {
	parts := strings.SplitN(line, "=", 2)
	return parts[2] // want `parts\[2\] is always out of range: len\(parts\) is 1 to 2, from line 44`
}

func backwards(s []int) {
	for i := len(s); i > 0; i-- {
		println(s[i]) // want `s\[i\] is out of range on the first pass of the loop: i starts at len\(s\)`
	}
}

func neighbours(s []int) {
	for i := 0; i < len(s); i++ {
		println(s[i] - s[i-1]) // want `s\[i - 1\] is out of range on the first pass of the loop: i starts at 0`
	}
}

func grown(n int) int {
	s := make([]int, 0, n)
	for i := range n {
		s = append(s, i)
	}
	return s[0] + len(s[:n])
}

func panicsOnPurpose(s []int) {
	_ = s[len(s)]
}

func ignored(s []int) int {
	return s[len(s)] //nolint:gosec
}

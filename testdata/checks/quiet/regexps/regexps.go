// Package regexps changes, or may change, a regexp after compiling it.
package regexps

import "regexp"

func changed(pattern, text string) (bool, string) {
	plain := regexp.MustCompile(pattern)
	greedy := regexp.MustCompile(pattern)
	greedy.Longest()
	return plain.MatchString(text), greedy.FindString(text)
}

func tune(re *regexp.Regexp) { re.Longest() }

func compile(pattern string) *regexp.Regexp { return regexp.MustCompile(pattern) }

func inLoops(texts []string, keep func(*regexp.Regexp)) []*regexp.Regexp {
	all := []*regexp.Regexp{}
	for _, text := range texts {
		byHelper := regexp.MustCompile("a|ab")
		tune(byHelper)

		byCopy := compile("b|bc")
		same := byCopy
		same.Longest()

		byClosure, _ := regexp.Compile("c|cd")
		defer func() { byClosure.Longest() }()

		_ = regexp.MustCompile("d|de").UnmarshalText([]byte(text))
		keep(regexp.MustCompile("e|ef"))
		all = append(all, regexp.MustCompile("f|fg"))
	}
	return all
}

func compared(pattern string) bool { return regexp.MustCompile(pattern) == regexp.MustCompile(pattern) }

package loops

import (
	"regexp"
	"slices"
)

func firstWord(re *regexp.Regexp, text string) []string { return re.FindStringSubmatch(text) }

func onlyMatchedWith(texts [][]string) (n int) {
	for _, list := range texts {
		byHelper := regexp.MustCompile("a+") // want `same result on every pass`
		n += len(firstWord(byHelper, list[0])) + byHelper.NumSubexp()

		byClosure := regexp.MustCompile("b+") // want `same result on every pass`
		n += slices.IndexFunc(list, func(text string) bool { return byClosure.MatchString(text) })

		byMethodValue, err := regexp.Compile("c+") // want `same result on every pass`
		if err == nil && byMethodValue != nil {
			n += slices.IndexFunc(list, byMethodValue.MatchString)
		}
	}
	return n
}

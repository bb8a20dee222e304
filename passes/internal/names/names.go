// Package names holds all that the checks guess from a name. A guess is an
// assumption: it may silence a finding, or support a "may", but never prove one.
package names

import (
	"go/ast"
	"slices"
	"strings"
	"unicode"
)

// A Guess recognizes names by their whole words. Each field lists lower-case
// words or phrases, with a comma and a space between them.
type Guess struct {
	subject string // what such a name is taken for

	whole    string // the name has no other words
	first    string
	prefix   string // like first, but more must follow
	last     string
	anywhere string
}

var defined []Guess

func define(subject string, g Guess) Guess {
	g.subject = subject
	defined = append(defined, g)
	return g
}

// Describe returns a sentence about each guess, for the help.
func Describe() (all []string) {
	for _, g := range defined {
		var ways []string
		for _, way := range [][2]string{{"is", g.whole}, {"starts with", g.first}, {"has more after", g.prefix}, {"ends in", g.last}, {"has", g.anywhere}} {
			if way[1] != "" {
				ways = append(ways, way[0]+" "+way[1])
			}
		}
		all = append(all, "A"+g.subject[1:]+". Its name "+strings.Join(ways, "; or ")+".")
	}
	return all
}

// Matches reports whether name, which may be qualified, suggests what g stands for.
func (g Guess) Matches(name string) bool {
	spaced := " " + strings.Join(Words(name), " ") + " "
	has := func(phrases string, in func(name, phrase string) bool) bool {
		return phrases != "" && slices.ContainsFunc(strings.Split(phrases, ", "), func(phrase string) bool { return in(spaced, " "+phrase+" ") })
	}
	return has(g.whole, func(name, phrase string) bool { return name == phrase }) ||
		has(g.prefix, func(name, phrase string) bool { return name != phrase && strings.HasPrefix(name, phrase) }) ||
		has(g.first, strings.HasPrefix) || has(g.last, strings.HasSuffix) || has(g.anywhere, strings.Contains)
}

// Words splits a name into lower-case words, at each change of case and at
// all that is not a letter: "parseHTTPHeader_v2" has parse, http, header and v.
func Words(name string) (words []string) {
	for field := range strings.FieldsFuncSeq(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(field), 0
		for i := 1; i <= len(letters); i++ {
			if i == len(letters) || startsWord(letters, i) {
				words, start = append(words, strings.ToLower(string(letters[start:i]))), i
			}
		}
	}
	return words
}

func startsWord(letters []rune, i int) bool {
	endsAcronym := i+1 < len(letters) && unicode.IsLower(letters[i+1])
	return unicode.IsUpper(letters[i]) && (!unicode.IsUpper(letters[i-1]) || endsAcronym)
}

// Called returns the last name in what a call expression calls, be that a function,
// a method or a variable. It returns "" if there is none, or if n is no call.
func Called(n ast.Node) string {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return ""
	}
	switch fun := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return fun.Name
	case *ast.SelectorExpr:
		return fun.Sel.Name
	}
	return ""
}

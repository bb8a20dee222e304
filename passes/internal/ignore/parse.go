package ignore

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"
)

// Checks returns the names that a //flowvet:ignore comment may give.
func Checks() []string { return slices.Clone(allChecks) }

var allChecks = []string{"deadstore", "uninit", "redundant", "constcond", "loopinvariant", "hoist"}

// linterChecks maps golangci-lint's linters to the checks that overlap them.
var linterChecks = map[string][]string{
	"all":          allChecks,
	"flowvet":      allChecks,
	"ineffassign":  {"deadstore"},
	"wastedassign": {"deadstore"},
	"staticcheck":  {"deadstore", "uninit", "loopinvariant"},
}

// staticcheckCodes pairs staticcheck's checks with the ones that overlap them.
var staticcheckCodes = []struct{ code, check string }{
	{"SA4005", "deadstore"},
	{"SA4006", "deadstore"},
	{"SA4008", "loopinvariant"},
	{"SA4009", "deadstore"},
	{"SA4010", "deadstore"},
	{"SA5000", "uninit"},
	{"SA6000", "loopinvariant"},
}

// A dialect is a kind of ignore comment. Each has its own rule of scope.
type dialect int

const (
	own dialect = iota
	nolint
	lintIgnore
	lintFileIgnore
)

const ownPrefix = "//flowvet:ignore"

// A directive is what a comment asks for. An ordinary comment has no checks.
type directive struct {
	dialect dialect
	checks  []string
}

func parse(text string) directive {
	if !strings.HasPrefix(text, "//") {
		return directive{}
	}
	if rest, ok := cutKeyword(text, ownPrefix); ok {
		names, _ := cutWord(rest)
		return directive{own, strings.Split(names, ",")}
	}
	if rest, ok := cutKeyword(text, "//lint:ignore"); ok {
		return directive{lintIgnore, parseLintIgnore(rest)}
	}
	if rest, ok := cutKeyword(text, "//lint:file-ignore"); ok {
		return directive{lintFileIgnore, parseLintIgnore(rest)}
	}
	if rest, ok := strings.CutPrefix(strings.TrimLeft(text, "/ "), "nolint"); ok {
		return directive{nolint, parseNolint(rest)}
	}
	return directive{}
}

// parseNolint returns the checks silenced by the text after "nolint".
func parseNolint(rest string) []string {
	if rest == "" || rest[0] == ' ' {
		return allChecks
	}
	list, ok := strings.CutPrefix(rest, ":")
	if !ok {
		return nil
	}
	list, _, _ = strings.Cut(list, "//")
	var checks []string
	for item := range strings.SplitSeq(list, ",") {
		linter, _ := cutWord(item)
		checks = append(checks, linterChecks[strings.ToLower(linter)]...)
	}
	return checks
}

// parseLintIgnore returns the checks silenced by "CODE[,CODE] reason".
func parseLintIgnore(rest string) []string {
	globs, reason := cutWord(rest)
	if reason == "" {
		return nil // staticcheck does not honour it either
	}
	var checks []string
	for glob := range strings.SplitSeq(strings.ToUpper(globs), ",") {
		for _, c := range staticcheckCodes {
			if ok, _ := path.Match(glob, c.code); ok { // a bad pattern matches nothing
				checks = append(checks, c.check)
			}
		}
	}
	return checks
}

// Problem says what is wrong with a comment that is, or was meant to be, a
// //flowvet:ignore comment. For any other text it returns "".
func Problem(text string) string {
	rest, ok := cutKeyword(text, ownPrefix)
	if !ok {
		return nearMiss(text)
	}
	names, reason := cutWord(rest)
	if names == "" {
		return "this comment names no check: write " + ownPrefix + " CHECK[,CHECK] reason"
	}
	for name := range strings.SplitSeq(names, ",") {
		if name == "" {
			return "this comment's list of checks has a gap: separate them by one comma and no space"
		}
		if !slices.Contains(allChecks, name) {
			return fmt.Sprintf("this comment names the unknown check %q: the checks are %s", name, strings.Join(allChecks, ", "))
		}
	}
	if strings.TrimLeft(reason, "/-: \t") == "" {
		return fmt.Sprintf("this comment gives no reason: say after %q why the finding should stay", names)
	}
	return ""
}

// nearMiss describes a comment that looks as if it silenced a check and does
// not. Prose that only mentions the directive is left alone.
func nearMiss(text string) string {
	const advice = "this comment has no effect: it must start with exactly " + ownPrefix + " and a space"
	if strings.HasPrefix(text, "//flowvet:") {
		return advice
	}
	body, _ := strings.CutSuffix(text[min(2, len(text)):], "*/")
	// Deeper indentation marks an example in a doc comment.
	rest, ok := cutKeyword(strings.TrimPrefix(body, " "), ownPrefix[2:])
	if !ok {
		return ""
	}
	names, _ := cutWord(rest)
	if first, _, _ := strings.Cut(names, ","); slices.Contains(allChecks, first) {
		return advice
	}
	return ""
}

// cutKeyword returns what follows keyword, if that is the first word of text.
func cutKeyword(text, keyword string) (rest string, ok bool) {
	rest, ok = strings.CutPrefix(text, keyword)
	return rest, ok && (rest == "" || strings.IndexFunc(rest, unicode.IsSpace) == 0)
}

// cutWord splits text into its first word and the rest, both trimmed.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

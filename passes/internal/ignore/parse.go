package ignore

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/flowvet/flowvet/internal/models"
)

// Names are those by which comments refer to one check.
type Names struct {
	Check   string
	Linters []string // of golangci-lint, in lower case, that report what the check does
	Codes   []string // likewise, of staticcheck's checks
}

// linters returns all that a //nolint comment may give to silence the check.
func (n Names) linters() []string {
	if len(n.Codes) == 0 {
		return n.Linters
	}
	return append(slices.Clone(n.Linters), "staticcheck")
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

// A directive is what a comment asks for. An ordinary comment has no names.
type directive struct {
	dialect dialect
	names   []string // of checks, linters or patterns of codes, by dialect
}

func (d directive) silences(check Names) bool {
	return slices.ContainsFunc(d.names, func(name string) bool {
		switch d.dialect {
		case own:
			return name == check.Check
		case nolint:
			return name == "all" || name == "flowvet" || slices.Contains(check.linters(), name)
		}
		return slices.ContainsFunc(check.Codes, func(code string) bool {
			matches, _ := path.Match(name, code) // a bad pattern matches nothing
			return matches
		})
	})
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

// parseNolint returns the linters named by the text after "nolint".
func parseNolint(rest string) []string {
	if rest == "" || rest[0] == ' ' {
		return []string{"all"}
	}
	list, ok := strings.CutPrefix(rest, ":")
	if !ok {
		return nil
	}
	list, _, _ = strings.Cut(list, "//")
	var linters []string
	for item := range strings.SplitSeq(list, ",") {
		linter, _ := cutWord(item)
		linters = append(linters, strings.ToLower(linter))
	}
	return linters
}

// parseLintIgnore returns the patterns in "CODE[,CODE] reason".
func parseLintIgnore(rest string) []string {
	globs, reason := cutWord(rest)
	if reason == "" {
		return nil // staticcheck does not honour it either
	}
	return strings.Split(strings.ToUpper(globs), ",")
}

// problem says what is wrong with a comment that is, or was meant to be, a
// //flowvet:ignore comment. For any other text it returns "".
func problem(text string, checks []string) string {
	rest, ok := cutKeyword(text, ownPrefix)
	if !ok {
		return nearMiss(text, checks)
	}
	names, reason := cutWord(rest)
	if names == "" {
		return "this comment names no check: write " + ownPrefix + " CHECK[,CHECK] reason"
	}
	for name := range strings.SplitSeq(names, ",") {
		if name == "" {
			return "this comment's list of checks has a gap: separate them by one comma and no space"
		}
		if !slices.Contains(checks, name) {
			return fmt.Sprintf("this comment names the unknown check %q: the checks are %s", name, strings.Join(checks, ", "))
		}
	}
	if strings.TrimLeft(reason, "/-: \t") == "" {
		return fmt.Sprintf("this comment gives no reason: say after %q why the finding should stay", names)
	}
	return ""
}

// nearMiss describes a comment that looks as if it silenced a check and does
// not. Prose that only mentions the directive is left alone.
func nearMiss(text string, checks []string) string {
	const advice = "this comment has no effect: it must start with exactly " + ownPrefix + " and a space"
	body, _ := strings.CutSuffix(text[min(2, len(text)):], "*/")
	switch {
	case models.IsDirective(text):
		return ""
	case strings.HasPrefix(text, "//flowvet:ign"):
		return advice
	case strings.HasPrefix(text, "//flowvet:"):
		return advice + ", or be a model: noreturn, opens, owns, maynil or guardedby"
	case models.IsDirective("//"+strings.TrimPrefix(body, " ")) && len(strings.Fields(body)) <= 2:
		return "this comment has no effect: a model must start with exactly //flowvet:, with no space"
	}
	// Deeper indentation marks an example in a doc comment.
	rest, ok := cutKeyword(strings.TrimPrefix(body, " "), ownPrefix[2:])
	if !ok {
		return ""
	}
	names, _ := cutWord(rest)
	if first, _, _ := strings.Cut(names, ","); slices.Contains(checks, first) {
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

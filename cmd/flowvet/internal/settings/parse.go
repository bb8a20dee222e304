package settings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
	"github.com/bmatcuk/doublestar/v4"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
)

// formatVersion is the only version of the format so far, and that of a file which names none.
const formatVersion = 1

// Parse reads the text of a file. If it is wrong, the error is an [*Error].
func Parse(path, text string) (Settings, error) {
	if strings.Contains(text, "\x00") {
		return Settings{}, &Error{Path: path, Message: "the file seems to be in UTF-16, but TOML must be UTF-8: save it as UTF-8"}
	}
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) {
			return Settings{}, &Error{path, i + 1, "this line is not UTF-8, which TOML must be: save the file as UTF-8"}
		}
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	var values map[string]toml.Primitive
	meta, err := toml.Decode(text, &values)
	if syntax, ok := errors.AsType[toml.ParseError](err); ok {
		return Settings{}, &Error{path, syntax.Position.Line, "not valid TOML: " + syntax.Message}
	} else if err != nil {
		return Settings{}, &Error{Path: path, Message: err.Error()}
	}

	// A later version may have keys that this one lacks, so the version is judged first. Next come the names that others may use.
	keys := meta.Keys()
	for _, first := range []string{"custom", "version"} {
		if meta.IsDefined(first) {
			keys = slices.Insert(keys, 0, toml.Key{first})
		}
	}
	s := Settings{Path: path}
	for _, key := range keys {
		if key[0] == "model" {
			if s.Models == nil {
				if s.Models, err = parseModels(path, text, meta, values["model"]); err != nil {
					return Settings{}, err
				}
			}
			continue
		}
		var wrong error
		err := meta.PrimitiveDecode(values[key[0]], new(decoder(func(value any) error {
			wrong = s.set(key[0], value)
			return wrong
		})))
		if err != nil {
			return Settings{}, &Error{path, lineOf(text, key[0], err, wrong), cmp.Or(wrong, err).Error()}
		}
	}
	return s, nil
}

// A decoder takes a value from the TOML library, which gives its error a position.
type decoder func(value any) error

func (d *decoder) UnmarshalTOML(value any) error { return (*d)(value) }

// lineOf returns the line of what is wrong in a key's value. The library knows
// the lines of whole keys only, not those of a list's elements or of a in a.b.
func lineOf(text, key string, positioned, wrong error) int {
	at, _ := errors.AsType[toml.ParseError](positioned)
	var pattern string
	if element, ok := errors.AsType[*elementError](wrong); ok {
		pattern = `^[^#]*["']` + regexp.QuoteMeta(element.text) + `["']`
	} else if at.Position.Line == 0 {
		pattern = `^[\s\["']*` + regexp.QuoteMeta(key) + `["'\s]*\.`
	}
	mentions := regexp.MustCompile(pattern)
	for i, line := range strings.Split(text, "\n") {
		if i+1 >= at.Position.Line && mentions.MatchString(line) {
			return i + 1
		}
	}
	return at.Position.Line
}

// An elementError is about one string of a list.
type elementError struct {
	text string
	error
}

func (s *Settings) set(key string, value any) (err error) {
	switch key {
	case "version":
		err = checkVersion(value)
	case "checks":
		s.Checks, err = stringList(value, "checks must be a list of names in quotes", s.checkName)
	case "suspect":
		s.Suspect, err = s.checksAt(key, value)
	case "strict":
		s.Strict, err = s.checksAt(key, value)
	case "tags":
		s.Tags, err = stringList(value, `tags must be a list such as ["integration"]`, buildTag)
	case "exclude":
		s.Exclude, err = stringList(value, `exclude must be a list such as ["legacy/**"]`, pathPattern)
	case "exclude-by-check":
		s.ExcludeByCheck, err = s.patternsByCheck(value)
	case "disable":
		s.Disable, err = stringList(value, "disable must be a list of names in quotes", s.checkName)
	case "custom":
		s.Custom, err = stringList(value, "custom must be a list of names in quotes", matching(`^[\pL_][\pL\d_]*$`, "the name of an analyzer"))
	case "targets":
		s.Targets, err = stringList(value, `targets must be a list such as ["linux/amd64"]`, matching(`^\w+/\w+$`, "a target: write GOOS/GOARCH"))
	case "test":
		if s.SkipTests = value == false; !s.SkipTests && value != true {
			err = errors.New("test must be true or false")
		}
	default:
		err = fmt.Errorf("unknown key %q: the keys are checks, disable, suspect, strict, custom, tags, targets, test, exclude, exclude-by-check, model and version", key)
	}
	return err
}

func (s Settings) checksAt(level string, value any) ([]string, error) {
	switch value {
	case true:
		return checks.Names(), nil
	case false:
		return nil, nil
	}
	return stringList(value, level+" must be true, false or a list of names in quotes", s.checkName)
}

func checkVersion(value any) error {
	switch version, _ := value.(int64); {
	case version > formatVersion:
		return fmt.Errorf("version %d of this file needs a newer flowvet: this one reads version %d", version, formatVersion)
	case version != formatVersion:
		return fmt.Errorf("version must be the number %d", formatVersion)
	}
	return nil
}

// stringList returns what read makes of each string in a list. The result is not nil.
func stringList(value any, otherwise string, read func(string) (string, error)) ([]string, error) {
	elements, ok := value.([]any)
	if !ok {
		return nil, errors.New(otherwise)
	}
	list := make([]string, len(elements))
	for i, element := range elements {
		text, ok := element.(string)
		if !ok {
			return nil, errors.New(otherwise)
		}
		var err error
		if list[i], err = read(text); err != nil {
			return nil, &elementError{text, err}
		}
	}
	return list, nil
}

func (s Settings) checkName(name string) (string, error) {
	if known := slices.Concat(checks.Names(), s.Custom); !slices.Contains(known, name) {
		return "", fmt.Errorf("unknown check %q: the checks are %s", name, strings.Join(known, ", "))
	}
	return name, nil
}

func (s Settings) patternsByCheck(value any) (map[string][]string, error) {
	const form = `exclude-by-check must be a table with lines such as leak = ["cmd/**"]`
	table, ok := value.(map[string]any)
	if !ok {
		return nil, errors.New(form)
	}
	byCheck := make(map[string][]string)
	for _, name := range slices.Sorted(maps.Keys(table)) {
		_, err := s.checkName(name)
		if err == nil {
			byCheck[name], err = stringList(table[name], form, pathPattern)
		}
		if err != nil {
			return nil, err
		}
	}
	return byCheck, nil
}

// matching returns a reader that takes only texts of one form.
func matching(pattern, what string) func(string) (string, error) {
	return func(text string) (string, error) {
		if !regexp.MustCompile(pattern).MatchString(text) {
			return "", fmt.Errorf("%q is not %s", text, what)
		}
		return text, nil
	}
}

func buildTag(tag string) (string, error) {
	invalid := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '.' }
	if tag == "" || strings.ContainsFunc(tag, invalid) {
		return "", fmt.Errorf("%q is not a build tag: give each by itself, made of letters, digits, dots and underscores", tag)
	}
	return tag, nil
}

// pathPattern rejects what would silently match nothing.
func pathPattern(pattern string) (string, error) {
	clean := path.Clean(pattern)
	elements := strings.Split(clean, "/")
	var problem string
	switch {
	case strings.ContainsFunc(pattern, func(c rune) bool { return c == '\\' || unicode.IsControl(c) }):
		problem = "must use / between folders, on Windows too"
	case clean == ".", path.IsAbs(clean), elements[0] == "..", strings.HasSuffix(elements[0], ":"):
		problem = "must name something below the folder of " + FileName + ", starting from there"
	case slices.Contains(elements, "..."):
		problem = "must use ** for any depth, not ..."
	case strings.HasPrefix(clean, "!"):
		problem = "starts with !, but nothing can be included again"
	case !doublestar.ValidatePattern(clean):
		problem = "has a bracket or brace that is empty or not closed"
	default:
		return cleanAlternatives(clean), nil
	}
	return "", fmt.Errorf("the pattern %q %s", pattern, problem)
}

var innerBraces = regexp.MustCompile(`\{[^{}]*\}`)

// cleanAlternatives spells out those that start with ./ or end with /, since the matcher takes them as text.
func cleanAlternatives(pattern string) string {
	at := innerBraces.FindStringIndex(pattern)
	if at == nil || !strings.Contains(pattern[at[0]:], "/") {
		return path.Clean(pattern)
	}
	var spelled []string
	for alternative := range strings.SplitSeq(pattern[at[0]+1:at[1]-1], ",") {
		spelled = append(spelled, cleanAlternatives(pattern[:at[0]]+alternative+pattern[at[1]:]))
	}
	return "{" + strings.Join(spelled, ",") + "}"
}

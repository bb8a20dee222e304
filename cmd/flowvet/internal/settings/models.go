package settings

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/flowvet/flowvet/internal/models"
)

// parseModels reads the value of the key "model". The result is not nil.
func parseModels(path, text string, meta toml.MetaData, value toml.Primitive) (models.List, error) {
	lines := strings.Split(text, "\n")
	var entries []map[string]any
	if meta.PrimitiveDecode(value, &entries) != nil || meta.Type("model") != "ArrayHash" && meta.Type("model") != "Array" {
		return nil, &Error{path, nextLine(lines, 0, modelKey), "each model must start with the line [[model]]"}
	}
	// The library keeps only one position for each key of all the entries.
	start := modelHeader
	if meta.Type("model") == "Array" {
		start = inlineTable
	}
	list, line := models.List{}, nextLine(lines, 0, modelKey)-1
	for _, entry := range entries {
		line = cmp.Or(nextLine(lines, line, start), line)
		lineOfKey := func(keys string) int {
			return cmp.Or(nextLine(lines, line-1, regexp.MustCompile(`^([^#]*[\s{,])?["']?(`+keys+`)["']?\s*=`)), line)
		}
		m, err := models.Decode(entry, models.Source{File: path, Line: lineOfKey("func|field")})
		if wrong, ok := errors.AsType[*models.KeyError](err); ok {
			if wrong.Key != "" {
				line = lineOfKey(regexp.QuoteMeta(wrong.Key))
			}
			return nil, &Error{path, line, wrong.Error()}
		}
		list = append(list, m)
	}
	return list, nil
}

var (
	modelKey    = regexp.MustCompile(`^[\s\["']*model\b`)
	modelHeader = regexp.MustCompile(`^\s*\[\[[\s"']*model[\s"']*\]\]`)
	inlineTable = regexp.MustCompile(`^[^#]*\{`)
)

// nextLine returns the number of the first line after the given one that matches, or 0.
func nextLine(lines []string, after int, pattern *regexp.Regexp) int {
	after = max(after, 0)
	if i := slices.IndexFunc(lines[after:], pattern.MatchString); i >= 0 {
		return after + i + 1
	}
	return 0
}

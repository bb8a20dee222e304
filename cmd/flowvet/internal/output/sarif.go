package output

import (
	"bufio"
	"cmp"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sourceRoot  = "%SRCROOT%"
)

// An object is a SARIF object. The format has dozens of kinds, each used here
// once, and a test holds the result to the schema.
type object = map[string]any

func writeSARIF(w *bufio.Writer, r *Report) {
	results := []object{}
	for _, f := range r.Findings {
		results = append(results, r.sarifResult(f))
	}
	encode(w, object{
		"$schema": sarifSchema,
		"version": "2.1.0",
		"runs": []object{{
			"tool":               object{"driver": object{"name": "flowvet", "version": r.Version, "rules": r.sarifRules()}},
			"invocations":        []object{r.sarifInvocation()},
			"originalUriBaseIds": object{sourceRoot: object{"uri": strings.TrimSuffix(paths.URI(r.hostRoot()), "/") + "/"}},
			"columnKind":         "utf16CodeUnits",
			"results":            results,
		}},
	})
}

func (r *Report) sarifRules() []object {
	rules := []object{}
	for _, a := range r.Checks {
		summary := sarifText(Synopsis(a))
		rule := object{"id": a.Name, "shortDescription": summary, "fullDescription": summary, "help": sarifText(a.Doc)}
		if a.URL != "" {
			rule["helpUri"] = a.URL
		}
		rules = append(rules, rule)
	}
	return rules
}

func (r *Report) sarifInvocation() object {
	complete := len(r.Errors) == 0
	for _, f := range r.Findings {
		complete = complete && !f.Failure()
	}
	notifications := []object{}
	for _, err := range r.Errors {
		notifications = append(notifications, object{
			"level":     "error",
			"message":   sarifText(err.Message),
			"locations": r.sarifLocations(err.Place.File, region{StartLine: err.Place.Line}),
		})
	}
	return object{"executionSuccessful": complete, "toolExecutionNotifications": notifications}
}

func level(f driver.Finding) string {
	if f.Failure() {
		return "error"
	}
	return "warning"
}

func (r *Report) sarifResult(f driver.Finding) object {
	if f.Shown.File == "" { // as after "//line :10". GitHub wants a location for each result.
		f.Shown = driver.Place{File: f.File, Line: f.Start.Line, Column: f.Start.Column}
	}
	result := object{
		"ruleId":              f.Check,
		"level":               level(f),
		"message":             sarifText(f.Message),
		"locations":           r.sarifLocations(f.Shown.File, r.shownRegion(f.Location)),
		"partialFingerprints": object{"flowvet/" + fingerprint.Version: f.Fingerprint},
	}
	var related []object
	var links strings.Builder // GitHub shows a related location only if the message links to it
	for i, rel := range f.Related {
		for _, location := range r.sarifLocations(rel.Shown.File, r.shownRegion(rel.Location)) {
			location["id"], location["message"] = i+1, sarifText(rel.Message)
			related = append(related, location)
			fmt.Fprintf(&links, "\n[%s](%d)", escapeLinks(cmp.Or(rel.Message, "related")), i+1)
		}
	}
	if related != nil {
		result["relatedLocations"] = related
		result["message"] = object{"text": escapePlaceholders(escapeLinks(f.Message) + links.String())}
	}
	if f.Suspect {
		result["properties"] = object{"suspect": true, "tags": []string{"suspect"}}
	}
	if f.Fix != nil {
		result["fixes"] = []object{r.sarifFix(f.Fix)}
	}
	return result
}

// sarifLocations returns one location, or none if the file is not known.
func (r *Report) sarifLocations(file string, at region) []object {
	if file == "" {
		return []object{}
	}
	physical := object{"artifactLocation": r.sarifArtifact(file)}
	if at.StartLine > 0 {
		physical["region"] = at
	}
	return []object{{"physicalLocation": physical}}
}

func (r *Report) sarifFix(fix *driver.Fix) object {
	var files []string
	replacements := make(map[string][]object)
	for _, e := range fix.Edits {
		if replacements[e.File] == nil {
			files = append(files, e.File)
		}
		replacements[e.File] = append(replacements[e.File], object{
			"deletedRegion":   r.region(e.File, e.Start, e.End),
			"insertedContent": object{"text": e.NewText},
		})
	}
	var changes []object
	for _, file := range files {
		changes = append(changes, object{"artifactLocation": r.sarifArtifact(file), "replacements": replacements[file]})
	}
	return object{"description": sarifText(fix.Message), "artifactChanges": changes}
}

func (r *Report) sarifArtifact(path string) object {
	if rel := Relative(r.hostRoot(), path); filepath.IsLocal(rel) {
		return object{"uri": (&url.URL{Path: filepath.ToSlash(rel)}).String(), "uriBaseId": sourceRoot}
	}
	return object{"uri": paths.URI(path)}
}

// These escape what SARIF would take for a link, as in handlers[i](0), or for a placeholder, as in T{0}.
var (
	escapeLinks        = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace
	escapePlaceholders = strings.NewReplacer("{", "{{", "}", "}}").Replace
)

// sarifText returns a message that has no links.
func sarifText(s string) object {
	if strings.Contains(s, "](") {
		s = escapeLinks(s)
	}
	return object{"text": escapePlaceholders(s)}
}

package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// section is where flowvet's settings stand among an editor's.
const section = "flowvet"

// editorSettings override those of flowvet.toml. One that is not set is nil.
type editorSettings struct{ checks, suspect, strict, tags []string }

// over returns the file's settings, changed by those that are set in s.
func (s editorSettings) over(file settings.Settings) settings.Settings {
	if s.checks != nil {
		file.Checks, file.Disable = s.checks, nil
	}
	if s.suspect != nil {
		file.Suspect = s.suspect
	}
	if s.strict != nil {
		file.Strict = s.strict
	}
	if s.tags != nil {
		file.Tags = s.tags
	}
	return file
}

// with returns s, changed by the settings that the JSON object raw holds.
func (s editorSettings) with(raw json.RawMessage) (editorSettings, error) {
	fields, ok := fieldsOf(raw)
	if !ok {
		return s, fmt.Errorf("the settings must be an object, not %s", raw)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if err := s.set(name, fields[name]); err != nil {
			return s, err
		}
	}
	_, err := s.over(settings.Settings{}).Analyzers()
	return s, err
}

func (s *editorSettings) fields() map[string]*[]string {
	return map[string]*[]string{"checks": &s.checks, "suspect": &s.suspect, "strict": &s.strict, "tags": &s.tags}
}

func (s *editorSettings) set(name string, value json.RawMessage) error {
	list := []string{}
	field, isLevel := s.fields()[name], name == "suspect" || name == "strict"
	switch {
	case field == nil:
		return fmt.Errorf("unknown setting %q: the settings are checks, suspect, strict and tags", name)
	case string(value) == "null":
		return nil
	case isLevel && string(value) == "true":
		list = checks.Names()
	case isLevel && string(value) == "false":
	case json.Unmarshal(value, &list) != nil:
		return fmt.Errorf("setting %q must be a list of names, not %s", name, value)
	}
	*field = list
	return nil
}

// fieldsOf takes nothing, null and Lua's empty table for empty objects.
func fieldsOf(raw json.RawMessage) (fields map[string]json.RawMessage, ok bool) {
	ok = len(raw) == 0 || string(raw) == "[]" || json.Unmarshal(raw, &fields) == nil
	return fields, ok
}

// initialSection finds flowvet's settings among the initialization options,
// which are meant for this server alone.
func initialSection(raw json.RawMessage) json.RawMessage {
	if fields, _ := fieldsOf(raw); fields[section] != nil {
		return fields[section]
	}
	return raw
}

// pushedSection finds them in didChangeConfiguration, where some editors send
// the settings of every server, and others this one's without its name.
func pushedSection(raw json.RawMessage) json.RawMessage {
	fields, _ := fieldsOf(raw)
	for name := range new(editorSettings).fields() {
		if fields[name] != nil {
			return initialSection(raw)
		}
	}
	return fields[section]
}

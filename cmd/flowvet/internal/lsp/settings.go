package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/passes"
)

// section is where flowvet's settings stand among an editor's.
const section = "flowvet"

type settings struct {
	checks []string // none means all
	strict []string
	tags   []string // nil leaves those in GOFLAGS
}

// with returns s, changed by the settings that the JSON object raw holds.
func (s settings) with(raw json.RawMessage) (settings, error) {
	fields, ok := fieldsOf(raw)
	if !ok {
		return s, fmt.Errorf("the settings must be an object, not %s", raw)
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if err := s.set(name, fields[name]); err != nil {
			return s, err
		}
	}
	_, err := passes.Select(s.checks, s.strict)
	return s, err
}

func (s *settings) fields() map[string]*[]string {
	return map[string]*[]string{"checks": &s.checks, "strict": &s.strict, "tags": &s.tags}
}

func (s *settings) set(name string, value json.RawMessage) error {
	var list []string
	field := s.fields()[name]
	switch {
	case field == nil:
		return fmt.Errorf("unknown setting %q: the settings are checks, strict and tags", name)
	case string(value) == "null":
		return nil
	case name == "strict" && string(value) == "true":
		list = checkNames()
	case name == "strict" && string(value) == "false":
	case json.Unmarshal(value, &list) != nil:
		return fmt.Errorf("setting %q must be a list of names, not %s", name, value)
	}
	*field = list
	return nil
}

// checkNames lists the checks that can be made strict, or be ignored by a comment.
func checkNames() []string {
	var names []string
	for _, a := range passes.Analyzers() {
		if a.Flags.Lookup("strict") != nil {
			names = append(names, a.Name)
		}
	}
	return names
}

func (s settings) buildFlags() []string {
	if s.tags == nil {
		return nil
	}
	return []string{"-tags=" + strings.Join(s.tags, ",")}
}

// key is the same for settings that are the same.
func (s settings) key() string { return fmt.Sprintf("%q %q %q", s.checks, s.strict, s.buildFlags()) }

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
	for name := range new(settings).fields() {
		if fields[name] != nil {
			return initialSection(raw)
		}
	}
	return fields[section]
}

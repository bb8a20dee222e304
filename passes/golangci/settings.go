package golangci

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes"
)

// Settings are lists because golangci-lint rewrites the keys of maps.
type settings struct {
	Checks  []string        `json:"checks"`
	Suspect json.RawMessage `json:"suspect"` // a list or a bool
	Strict  json.RawMessage `json:"strict"`  // likewise
	Custom  []string        `json:"custom"`
	// These are one list, under its name in flowvet.toml or in the plural.
	Model  []map[string]any `json:"model"`
	Models []map[string]any `json:"models"`
}

// selectChecks returns the analyzers that the plugin's settings ask for.
func selectChecks(raw any) ([]*analysis.Analyzer, error) {
	s, err := register.DecodeSettings[settings](raw)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && strings.HasPrefix(wrong.Field, "model") {
		return nil, fmt.Errorf("setting %q must be a list of models, each with the keys of flowvet.toml's [[model]]", wrong.Field)
	} else if ok && wrong.Field != "" {
		return nil, fmt.Errorf("setting %q must be a list of checks", wrong.Field)
	} else if err != nil {
		return nil, fmt.Errorf("%w: the settings are checks, suspect, strict, custom and models", err)
	}
	suspect, suspectErr := checksAt("suspect", s.Suspect)
	strict, strictErr := checksAt("strict", s.Strict)
	if err := cmp.Or(suspectErr, strictErr, s.configureModels()); err != nil {
		return nil, err
	}
	return passes.Selection{Custom: s.Custom, Checks: s.Checks, Suspect: suspect, Strict: strict}.Analyzers()
}

func checksAt(level string, setting json.RawMessage) (names []string, err error) {
	switch string(setting) {
	case "", "false":
	case "true":
		names = passes.Names()
	default:
		if json.Unmarshal(setting, &names) != nil {
			return nil, fmt.Errorf("setting %q must be a list of checks, true or false", level)
		}
	}
	return names, nil
}

func (s settings) configureModels() error {
	var list models.List
	for i, entry := range slices.Concat(s.Model, s.Models) {
		source := models.Source{File: fmt.Sprintf("entry %d of the plugin's models", i+1)}
		m, err := models.Decode(entry, source)
		if err != nil {
			return fmt.Errorf("%s: %w", source, err)
		}
		list = append(list, m)
	}
	return models.Configure(list)
}

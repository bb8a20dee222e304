package golangci

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes"
)

// Settings are lists because golangci-lint rewrites the keys of maps.
type settings struct {
	Checks []string        `json:"checks"`
	Strict json.RawMessage `json:"strict"` // a list or a bool
}

// selectChecks returns the analyzers that the plugin's settings ask for.
func selectChecks(raw any) ([]*analysis.Analyzer, error) {
	s, err := register.DecodeSettings[settings](raw)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return nil, fmt.Errorf("setting %q must be a list of checks", wrong.Field)
	} else if err != nil {
		return nil, fmt.Errorf("%w: the settings are checks and strict", err)
	}
	strict, err := s.strictChecks()
	if err != nil {
		return nil, err
	}
	return passes.Select(s.Checks, strict)
}

func (s settings) strictChecks() (names []string, err error) {
	switch string(s.Strict) {
	case "", "false":
	case "true":
		names = passes.Names()
	default:
		if json.Unmarshal(s.Strict, &names) != nil {
			return nil, errors.New(`setting "strict" must be a list of checks, true or false`)
		}
	}
	return names, nil
}

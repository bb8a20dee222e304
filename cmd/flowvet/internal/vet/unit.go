package vet

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"

	"golang.org/x/tools/go/analysis/unitchecker"
)

// A unit is the go command's description of the package to analyze.
type unit struct {
	unitchecker.Config
	path           string
	reportsUnasked bool // go vet wanted only its facts
}

func readUnit(path string) (*unit, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	u := &unit{path: path}
	if err := json.Unmarshal(data, &u.Config); err != nil {
		return nil, fmt.Errorf("%s is not a configuration from go vet: %w", path, err)
	}
	return u, nil
}

// save returns the path of a file that describes u as it is now.
func (u *unit) save() (string, error) {
	if !u.reportsUnasked {
		return u.path, nil
	}
	data, err := json.Marshal(u.Config)
	if err != nil {
		return "", err
	}
	// The go command deletes the folder, which this process gets no chance to do.
	path := strings.TrimSuffix(u.path, ".cfg") + ".flowvet.cfg"
	return path, os.WriteFile(path, data, 0o666)
}

// module returns the path and version of u's module. A main module has no version.
func (u *unit) module() (path, version string) {
	if u.Module != nil {
		return u.Module.Path, u.Module.Version
	}
	return u.ModulePath, u.ModuleVersion // Go 1.26 sets only these
}

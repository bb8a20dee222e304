// Package settings reads flowvet.toml, which the command, the language server
// and the pre-commit hook share. docs/cli.md defines the format.
package settings

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes"
)

// FileName is the name of the settings file.
const FileName = "flowvet.toml"

// Settings say what to analyze, and how. The zero value is the default.
type Settings struct {
	Path string // of the file, or "" if there is none

	passes.Selection
	Tags    []string // nil leaves those in GOFLAGS
	Exclude []string // patterns of paths, from the file's folder
	Models  models.List

	Disable        []string
	ExcludeByCheck map[string][]string
	Targets        []string
	SkipTests      bool
}

// Find reads the file in dir or the closest folder above it that has one.
// If the file is wrong, the error is an [*Error].
func Find(dir string) (Settings, error) {
	path := nearest(dir)
	if path == "" {
		return Settings{}, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return Settings{}, &Error{Path: path, Message: "cannot be read: " + errors.Unwrap(err).Error()}
	}
	return Parse(path, string(text))
}

func nearest(dir string) string {
	// A link that leads nowhere is a file that cannot be read, not the lack of one.
	top := paths.NearestFunc(dir, func(dir string) bool {
		_, err := os.Lstat(filepath.Join(dir, FileName))
		return err == nil
	})
	if top == "" {
		return ""
	}
	return filepath.Join(top, FileName)
}

// PassedOver returns the file that is closer to dir than the one in use, or "".
func PassedOver(dir, inUse string) string {
	if path := nearest(dir); path != inUse && (inUse == "" || paths.Within(filepath.Dir(inUse), path)) {
		return path
	}
	return ""
}

// PassedOverNote follows the name of such a file.
const PassedOverNote = " is not used: one file covers a module, and this counts only for a run in its own folder"

// Runs reports whether the settings choose a check.
func (s Settings) Runs(check string) bool {
	return (len(s.Checks) == 0 || slices.Contains(s.Checks, check)) && !slices.Contains(s.Disable, check)
}

// Analyzers returns the chosen checks. An unknown name is an error.
func (s Settings) Analyzers() ([]*analysis.Analyzer, error) {
	for _, name := range slices.Concat(s.Checks, s.Suspect, s.Strict) {
		if _, err := s.checkName(name); err != nil {
			return nil, err
		}
	}
	s.Checks = slices.DeleteFunc(checks.Names(), func(name string) bool { return !s.Runs(name) })
	return checks.Select(s.Selection), nil
}

// An Error says what is wrong with a settings file.
type Error struct {
	Path    string
	Line    int // 0 if it is about the whole file
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Path + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Message)
}

// Excludes reports whether a pattern matches a file or folder, or a folder above it.
func (s Settings) Excludes(file string) bool { return s.matches(s.Exclude, file) }

// ExcludesFor is like Excludes, with the patterns of one check.
func (s Settings) ExcludesFor(check, file string) bool {
	return s.matches(s.ExcludeByCheck[check], file)
}

func (s Settings) matches(patterns []string, file string) bool {
	if len(patterns) == 0 || file == "" {
		return false
	}
	rel := paths.Relative(filepath.Dir(s.Path), file)
	if !filepath.IsLocal(rel) {
		return false
	}
	for name := filepath.ToSlash(rel); name != "."; name = path.Dir(name) {
		if slices.ContainsFunc(patterns, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) }) {
			return true
		}
	}
	return false
}

// BuildFlags returns the flags for the go command.
func (s Settings) BuildFlags() []string {
	if s.Tags == nil {
		return nil
	}
	return []string{"-tags=" + strings.Join(s.Tags, ",")}
}

// Silent returns those of s.Checks that report nothing at their level.
func (s Settings) Silent() []string {
	return slices.DeleteFunc(slices.Clone(s.Checks), func(name string) bool {
		return !passes.StrictOnly(name) || slices.Contains(s.Strict, name)
	})
}

// Key is the same for settings that are the same.
func (s Settings) Key() string {
	return fmt.Sprintf("%q %q %q %q %s %q %q %t", s.Path, s.Selection, s.BuildFlags(), s.Exclude, &s.Models, s.Disable, s.ExcludeByCheck, s.SkipTests)
}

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
}

// Find reads the file in dir or the closest folder above it that has one.
// If the file is wrong, the error is an [*Error].
func Find(dir string) (Settings, error) {
	// A link that leads nowhere is a file that cannot be read, not the lack of one.
	top := paths.NearestFunc(dir, func(dir string) bool {
		_, err := os.Lstat(filepath.Join(dir, FileName))
		return err == nil
	})
	if top == "" {
		return Settings{}, nil
	}
	path := filepath.Join(top, FileName)
	text, err := os.ReadFile(path)
	if err != nil {
		return Settings{}, &Error{Path: path, Message: "cannot be read: " + errors.Unwrap(err).Error()}
	}
	return Parse(path, string(text))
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
func (s Settings) Excludes(file string) bool {
	if len(s.Exclude) == 0 || file == "" {
		return false
	}
	rel := paths.Relative(filepath.Dir(s.Path), file)
	if !filepath.IsLocal(rel) {
		return false
	}
	for name := filepath.ToSlash(rel); name != "."; name = path.Dir(name) {
		if slices.ContainsFunc(s.Exclude, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) }) {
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
	return fmt.Sprintf("%q %q %q %q %s", s.Path, s.Selection, s.BuildFlags(), s.Exclude, &s.Models)
}

// Package modules finds the modules that a run covers, and how to run the go command on each.
package modules

import (
	"bytes"
	"context"
	"errors"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// Disk reads the files as they are now.
var Disk Files = os.ReadFile

// A Search divides patterns among modules.
type Search struct {
	Dir       string                // the current folder
	Recursive bool                  // DIR/... takes in the modules nested in another
	Skip      func(dir string) bool // folders in which to look for no module
}

// A Part is what one pattern names in one module.
type Part struct {
	// Module is the folder of go.mod. If it is empty, Pattern is as it was
	// given, for the go command in the current folder.
	Module  string
	Pattern string // otherwise absolute
	Work    string // the module's GOWORK

	// Optional says that the pattern has other parts, so this one may match nothing.
	Optional bool
}

// Split returns the parts of the patterns, or of the default if there are none.
// An error comes with the parts that could be found.
func (s Search) Split(ctx context.Context, patterns []string) ([]Part, error) {
	named := len(patterns) > 0
	if !named {
		patterns = []string{"./..."}
	}
	var parts []Part
	var errs []error
	inModule := Disk.Root(s.Dir) != ""
	asGiven := inModule && !s.Recursive || !inModule && !usesModules(ctx)
	for _, pattern := range patterns {
		var found []Part
		if !asGiven {
			var err error
			found, err = s.partsOf(pattern, named)
			errs = append(errs, err)
		}
		if len(found) == 0 {
			found = []Part{{Pattern: pattern}}
		}
		for _, part := range found {
			if part.Optional = len(found) > 1; part.Module != "" {
				part.Work = Disk.WorkFile(part.Module)
			}
			parts = append(parts, part)
		}
	}
	return parts, errors.Join(errs...)
}

// usesModules is false in GOPATH mode, and where another build system lists the packages.
func usesModules(ctx context.Context) bool {
	if tool := os.Getenv("GOPACKAGESDRIVER"); tool != "" && tool != "off" {
		return false
	}
	mode, _ := exec.CommandContext(ctx, "go", "env", "GO111MODULE").Output() // the driver will say why it fails
	return strings.TrimSpace(string(mode)) != "off"
}

// partsOf returns nothing for a pattern that is not a folder in or above some module.
func (s Search) partsOf(pattern string, named bool) ([]Part, error) {
	name, wildcard := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
	dir := absolute(s.Dir, name)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() || !build.IsLocalImport(name) && !filepath.IsAbs(name) {
		return nil, nil
	}
	var parts []Part
	root := Disk.Root(dir)
	if root != "" {
		parts = append(parts, Part{Module: root, Pattern: absolute(s.Dir, pattern)})
	}
	if !wildcard {
		return parts, nil
	}
	var others []string
	var err error
	if root == "" {
		if _, others, err = Disk.workspace(dir); err != nil {
			return nil, nil // the go command will say what is wrong with go.work
		}
		others = slices.DeleteFunc(others, func(module string) bool { return named && !paths.Within(dir, module) || s.Skip(module) })
	}
	if s.Recursive || root == "" && len(others) == 0 {
		var below []string
		below, err = s.below(dir)
		others = append(others, below...)
	}
	slices.Sort(others)
	for _, module := range slices.Compact(others) {
		parts = append(parts, Part{Module: module, Pattern: filepath.Join(module, "...")})
	}
	return parts, err
}

// below returns the modules under dir. Like the go command, it follows no symbolic link.
func (s Search) below(dir string) (found []string, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		sub := filepath.Join(dir, entry.Name())
		if !entry.IsDir() || isLeftOut(entry.Name()) || s.Skip(sub) || isIgnored(sub) {
			continue
		}
		if info, err := os.Stat(filepath.Join(sub, "go.mod")); err == nil && !info.IsDir() {
			found = append(found, sub)
		}
		deeper, deeperErr := s.below(sub)
		found, err = append(found, deeper...), errors.Join(err, deeperErr)
	}
	return found, err
}

// isIgnored reports whether an ignore directive of the module around a folder names it.
func isIgnored(dir string) bool {
	root := Disk.Root(filepath.Dir(dir))
	content, _ := os.ReadFile(filepath.Join(root, "go.mod")) // the go command will say what is wrong with it
	if root == "" || !bytes.Contains(content, []byte("ignore")) {
		return false
	}
	file, err := modfile.Parse("go.mod", content, nil)
	return err == nil && slices.ContainsFunc(file.Ignore, func(ignore *modfile.Ignore) bool {
		name := Pattern(root, dir)
		return name == strings.TrimSuffix(ignore.Path, "/") || !strings.HasPrefix(ignore.Path, "./") && strings.HasSuffix(name, "/"+strings.Trim(ignore.Path, "/"))
	})
}

// isLeftOut recognizes the folders that ./... leaves out, and those of
// downloads: npm's, and a module cache that CI keeps in the checkout.
func isLeftOut(name string) bool {
	return name[0] == '.' || name[0] == '_' || strings.Contains(name, "@v") ||
		name == "testdata" || name == "vendor" || name == "node_modules"
}

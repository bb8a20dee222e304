package modules

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// Files reads files as some state of the disk has them. [os.ReadFile] is one.
type Files func(path string) ([]byte, error)

func (read Files) nearest(dir, name string) string {
	return paths.NearestFunc(dir, func(dir string) bool {
		_, err := read(filepath.Join(dir, name))
		return err == nil || errors.Is(err, fs.ErrPermission)
	})
}

// Root returns the folder of the module that dir is in, or "".
func (read Files) Root(dir string) string { return read.nearest(dir, "go.mod") }

// WorkFile returns GOWORK for the module in dir: a go.work, or "off". The go
// command refuses to list a module under a go.work that does not use it.
func (read Files) WorkFile(dir string) string {
	path, used, err := read.workspace(dir)
	if err != nil || slices.Contains(used, dir) {
		return path // the go command will say what is wrong
	}
	return "off"
}

// workspace returns the go.work that applies in dir, if one does, and the folders of its modules.
func (read Files) workspace(dir string) (path string, used []string, err error) {
	if path = os.Getenv("GOWORK"); path == "" || path == "auto" {
		path = filepath.Join(read.nearest(dir, "go.work"), "go.work")
	}
	if !filepath.IsAbs(path) {
		return "", nil, nil
	}
	content, err := read(path)
	if err != nil {
		return path, nil, err
	}
	work, err := modfile.ParseWork(path, content, nil)
	if err != nil {
		return path, nil, err
	}
	for _, use := range work.Use {
		used = append(used, absolute(filepath.Dir(path), use.Path))
	}
	return path, used, nil
}

func absolute(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// Pattern returns the go command's name for the package in target, as seen from dir.
func Pattern(dir, target string) string {
	rel, err := filepath.Rel(dir, target)
	switch {
	case err != nil:
		return target
	case rel != "." && filepath.IsLocal(rel):
		return "./" + filepath.ToSlash(rel)
	}
	return filepath.ToSlash(rel)
}

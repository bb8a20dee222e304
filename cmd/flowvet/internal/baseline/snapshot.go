package baseline

import (
	"bytes"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A snapshot is the disk as it would be at a revision. What git does not keep,
// such as ignored generated code or a module beside the repository, stays as it is.
type snapshot struct {
	top     string            // of the work tree
	overlay map[string][]byte // the files that differ; nil for those that were not there
	tracked map[string]bool   // the files in the index, and the unchanged submodules
}

func (s *snapshot) set(path string, text []byte) {
	if text == nil {
		delete(s.tracked, path)
	} else {
		s.tracked[path] = true
		// Git lists a file whose time alone has changed. Leaving it out keeps its package in the cache.
		if current, err := os.ReadFile(path); err == nil && bytes.Equal(current, text) {
			delete(s.overlay, path)
			return
		}
	}
	if affectsBuild(path) {
		s.overlay[path] = text
	}
}

// has reports whether the revision has the file.
func (s *snapshot) has(path string) bool {
	return paths.NearestFunc(path, func(path string) bool { return s.tracked[path] }) != ""
}

func (s *snapshot) read(path string) ([]byte, error) {
	text, differs := s.overlay[path]
	switch {
	case !differs:
		return os.ReadFile(path)
	case text == nil:
		return nil, fs.ErrNotExist
	}
	return text, nil
}

// readTracked is like read, for the files of the revision alone.
func (s *snapshot) readTracked(path string) ([]byte, error) {
	if !s.has(path) {
		return nil, fs.ErrNotExist
	}
	return s.read(path)
}

// withCurrentDependencies returns s with today's go.mod, go.work and vendor folders, and whether that differs.
func (s *snapshot) withCurrentDependencies() (*snapshot, bool) {
	overlay := maps.Clone(s.overlay)
	maps.DeleteFunc(overlay, func(path string, _ []byte) bool {
		return isModuleFile(path) || s.isVendored(path)
	})
	return &snapshot{s.top, overlay, s.tracked}, len(overlay) < len(s.overlay)
}

func (s *snapshot) isVendored(path string) bool {
	return strings.Contains(filepath.ToSlash(strings.TrimPrefix(path, s.top)), "/vendor/")
}

func isModuleFile(path string) bool {
	return slices.Contains([]string{"go.mod", "go.sum", "go.work", "go.work.sum", "modules.txt"}, filepath.Base(path))
}

// sourceExtensions are those by which the go command picks a package's files.
var sourceExtensions = strings.Fields(".go .c .cc .cpp .cxx .m .h .hh .hpp .hxx .f .F .for .f90 .s .S .sx .swig .swigcxx")

func affectsBuild(path string) bool {
	return isModuleFile(path) || slices.Contains(sourceExtensions, filepath.Ext(path))
}

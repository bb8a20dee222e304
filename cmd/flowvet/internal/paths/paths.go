// Package paths compares file paths, and converts them to and from URIs.
package paths

import (
	"os"
	"path/filepath"
)

// Within reports whether path is dir or lies below it, going by their names alone.
func Within(dir, path string) bool {
	rel, err := filepath.Rel(dir, path)
	return dir != "" && err == nil && filepath.IsLocal(rel)
}

// Relative returns path as seen from dir, if there is such a way to it. Either
// may lead through symbolic links that the other does not.
func Relative(dir, path string) string {
	if dir == "" || path == "" {
		return path
	}
	rel, err := filepath.Rel(dir, path)
	if err != nil || !filepath.IsLocal(rel) {
		// The system takes ".." to be the parent of the real folder.
		rel, err = filepath.Rel(RealDir(dir), Real(path))
	}
	if err != nil {
		return path
	}
	return rel
}

// Real resolves the symbolic links in the folders of path. A file that is itself
// a link keeps its name, since that decides its package.
func Real(path string) string {
	return filepath.Join(RealDir(filepath.Dir(path)), filepath.Base(path))
}

// RealDir resolves the symbolic links in as much of dir as exists.
func RealDir(dir string) string {
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		return real
	}
	if filepath.Dir(dir) == dir {
		return dir
	}
	return Real(dir)
}

// Nearest returns dir or the closest folder above it that holds name, or else "".
func Nearest(dir, name string) string {
	return NearestFunc(dir, func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	})
}

// NearestFunc returns dir or the closest folder above it that matches, or else "".
func NearestFunc(dir string, match func(dir string) bool) string {
	for !match(dir) {
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
	return dir
}

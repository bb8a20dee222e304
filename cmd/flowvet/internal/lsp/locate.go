package lsp

import (
	"context"
	"encoding/json"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"

	"golang.org/x/mod/modfile"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A toolchain says where the code that is not the user's lies.
type toolchain struct{ GOROOT, GOMODCACHE string }

func readToolchain(ctx context.Context) (t toolchain, err error) {
	out, err := exec.CommandContext(ctx, "go", "env", "-json", "GOROOT", "GOMODCACHE").Output()
	if err == nil {
		err = json.Unmarshal(out, &t)
	}
	return t, err
}

// isForeign reports whether path is a dependency's file, such as "go to
// definition" opens. The standard library is one unless it is in a workspace folder.
func (w *worker) isForeign(ctx context.Context, path, folder string) bool {
	if w.toolchain.GOROOT == "" {
		w.toolchain, _ = readToolchain(ctx) // if this fails, so does the driver, which says why
	}
	return paths.Within(w.toolchain.GOMODCACHE, path) || paths.Within(w.toolchain.GOROOT, path) && folder == ""
}

// workFile returns the go.work for the module in dir, or "off". The go command
// refuses to list a module under a go.work that does not use it.
func workFile(dir string) string {
	path := os.Getenv("GOWORK")
	if path == "" || path == "auto" {
		path = filepath.Join(paths.Nearest(dir, "go.work"), "go.work")
	}
	if !filepath.IsAbs(path) {
		return "off"
	}
	content, readErr := os.ReadFile(path)
	work, err := modfile.ParseWork(path, content, nil)
	if readErr != nil || err != nil {
		return path // for the go command to say what is wrong
	}
	top := filepath.Dir(path)
	for _, use := range work.Use {
		if filepath.Clean(use.Path) == dir || filepath.Join(top, use.Path) == dir {
			return path
		}
	}
	return "off"
}

// isScript reports whether content is a program that stands apart from the
// package in its folder, as generators do.
func isScript(content []byte) bool {
	file, err := parser.ParseFile(token.NewFileSet(), "", content, parser.PackageClauseOnly|parser.ParseComments)
	if err != nil || file.Name.Name != "main" {
		return false
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Text == "//go:build ignore" {
				return true
			}
		}
	}
	return false
}

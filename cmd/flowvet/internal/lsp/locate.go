package lsp

import (
	"context"
	"encoding/json"
	"go/parser"
	"go/token"
	"os/exec"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A toolchain says where the code that is not the user's lies, and what it builds for.
type toolchain struct{ GOROOT, GOMODCACHE, GOOS, GOARCH string }

func readToolchain(ctx context.Context) (t toolchain, err error) {
	out, err := exec.CommandContext(ctx, "go", "env", "-json", "GOROOT", "GOMODCACHE", "GOOS", "GOARCH").Output()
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

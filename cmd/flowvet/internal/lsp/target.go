package lsp

import (
	"bytes"
	"context"
	gobuild "go/build"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// commonTargets come first, as the likeliest to build.
var commonTargets = []string{"linux/amd64", "darwin/arm64", "windows/amd64", "linux/arm64", "freebsd/amd64"}

// targetFor returns a GOOS/GOARCH whose build has a file. It returns "" if the toolchain's own does, or none.
func (w *worker) targetFor(ctx context.Context, path string, content []byte, tags []string) string {
	config := gobuild.Default
	config.BuildTags = tags
	config.OpenFile = func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(content)), nil }
	has := func(target string) bool {
		config.GOOS, config.GOARCH, _ = strings.Cut(target, "/")
		matches, err := config.MatchFile(filepath.Split(path))
		return matches || err != nil // the driver reports a broken header
	}
	if has(w.toolchain.GOOS + "/" + w.toolchain.GOARCH) {
		return ""
	}
	if config.CgoEnabled = false; w.targets == nil {
		listed, _ := exec.CommandContext(ctx, "go", "tool", "dist", "list").Output() // the common ones will mostly do
		w.targets = slices.Concat(commonTargets, strings.Fields(string(listed)))
	}
	if i := slices.IndexFunc(w.targets, has); i >= 0 {
		return w.targets[i]
	}
	return ""
}

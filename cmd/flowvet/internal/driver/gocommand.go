package driver

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/types"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A goEnv is the build configuration.
type goEnv struct {
	GOOS, GOARCH, GOVERSION, GOEXPERIMENT, GOFLAGS string
	GOROOT, GOMOD, GOWORK, GOMODCACHE, GOENV       string
}

func (d *Driver) readGoEnv(ctx context.Context) (*goEnv, error) {
	out, err := d.goCommand(ctx, "env", "-json",
		"GOOS", "GOARCH", "GOVERSION", "GOEXPERIMENT", "GOFLAGS", "GOROOT", "GOMOD", "GOWORK", "GOMODCACHE", "GOENV")
	if err != nil {
		return nil, err
	}
	env := new(goEnv)
	if err := json.Unmarshal(out, env); err != nil {
		return nil, fmt.Errorf("reading the output of go env: %w", err)
	}
	if env.sizes() == nil {
		return nil, fmt.Errorf("unsupported GOARCH %s", env.GOARCH)
	}
	return env, nil
}

func (d *Driver) goCommand(ctx context.Context, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env = d.cfg.Dir, d.cfg.Env
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		return nil, errors.New(goCommandMessage(string(exit.Stderr)))
	} else if err != nil {
		return nil, fmt.Errorf("cannot run the go command: %w", err)
	}
	return out, nil
}

// readReplacements reads the file that -overlay names in GOFLAGS, if it does.
func (d *Driver) readReplacements(env *goEnv) (map[string]string, error) {
	var path string
	for flag := range strings.FieldsSeq(env.GOFLAGS) {
		if value, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "overlay="); ok {
			path = value
		}
	}
	if path == "" {
		return nil, nil
	}
	var overlay struct{ Replace map[string]string }
	data, err := os.ReadFile(d.abs(path))
	if err == nil {
		err = json.Unmarshal(data, &overlay)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the overlay that GOFLAGS names: %w", err)
	}
	replaced := make(map[string]string)
	for from, to := range overlay.Replace {
		replaced[d.abs(from)] = d.abs(to)
	}
	return replaced, nil
}

// abs resolves a path as the go command does.
func (d *Driver) abs(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	if abs, err := filepath.Abs(filepath.Join(d.cfg.Dir, path)); err == nil {
		return abs
	}
	return path
}

// findArgs returns the arguments that list what each pattern matches.
func (d *Driver) findArgs(patterns []string) []string {
	patterns = slices.DeleteFunc(slices.Clone(patterns), func(p string) bool { return strings.HasPrefix(p, "file=") })
	return slices.Concat([]string{"list", "-e", "-find", "-json=Match"}, d.cfg.BuildFlags, []string{"--"}, patterns)
}

// unmatchedAmong returns the wildcards that match nothing, of which go/packages
// says nothing so long as another pattern matches.
func (d *Driver) unmatchedAmong(ctx context.Context, patterns []string) []string {
	wildcards := slices.DeleteFunc(slices.Clone(patterns), func(p string) bool {
		return !strings.Contains(p, "...") || strings.HasPrefix(p, "file=")
	})
	if len(patterns) < 2 || len(wildcards) == 0 {
		return nil
	}
	out, err := d.goCommand(ctx, d.findArgs(wildcards)...)
	if err != nil {
		return nil // loading fails too, and says why
	}
	matched := make(map[string]bool)
	for dec := json.NewDecoder(bytes.NewReader(out)); dec.More(); {
		var p struct{ Match []string }
		if dec.Decode(&p) != nil {
			return nil
		}
		for _, pattern := range p.Match {
			matched[filepath.Clean(pattern)] = true
		}
	}
	return slices.DeleteFunc(wildcards, func(p string) bool { return matched[filepath.Clean(p)] })
}

func (env *goEnv) sizes() types.Sizes { return types.SizesFor("gc", env.GOARCH) }

// missingModule returns an error if nothing was found for want of a go.mod.
func (env *goEnv) missingModule(listed []*packages.Package) error {
	inModule := env.GOMOD == "" || filepath.Base(env.GOMOD) == "go.mod" || (env.GOWORK != "" && env.GOWORK != "off")
	if inModule || slices.ContainsFunc(listed, func(p *packages.Package) bool { return p.Name != "" }) {
		return nil
	}
	if slices.ContainsFunc(listed, func(p *packages.Package) bool { return p.ID == "command-line-arguments" }) {
		return nil // files need no module, so the fault lies elsewhere
	}
	return errors.New("no go.mod in this folder or any above it: run flowvet inside a module, or name .go files")
}

// immutable reports whether dir belongs to the toolchain or the module cache.
func (env *goEnv) immutable(dir string) bool {
	return within(env.GOMODCACHE, dir) || within(env.GOROOT, dir) && !within(env.GOROOT, env.GOMOD)
}

func within(dir, path string) bool {
	return dir != "" && strings.HasPrefix(path, dir+string(filepath.Separator))
}

// languageVersion returns the version of Go that p is written in.
func (env *goEnv) languageVersion(p *packages.Package) string {
	switch {
	case p.Module == nil:
		return version.Lang(releaseOf(env.GOVERSION))
	case p.Module.GoVersion == "":
		return "go1.16" // what the go command assumes of a go.mod with no go line
	}
	return "go" + p.Module.GoVersion
}

// tooNew returns an error if this binary's go/types does not know the language version.
func tooNew(language string) error {
	own := version.Lang(releaseOf(runtime.Version()))
	if own == "" || version.Compare(version.Lang(language), own) <= 0 {
		return nil
	}
	return fmt.Errorf("needs %s, but flowvet was built with %s: install flowvet again with the newer Go", version.Lang(language), own)
}

// releaseOf finds the release in a toolchain's name, such as "devel go1.27-abc X:y".
func releaseOf(toolchain string) string {
	for word := range strings.FieldsSeq(toolchain) {
		if version.IsValid(word) {
			return word
		}
	}
	return ""
}

package driver

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/types"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A goEnv is the build configuration.
type goEnv struct {
	GOOS, GOARCH, GOVERSION, GOEXPERIMENT, GOFLAGS, CC  string
	GOROOT, GOTOOLDIR, GOMOD, GOWORK, GOMODCACHE, GOENV string
}

// readEnv asks the go command for the variables that the fields of T name.
func readEnv[T any](ctx context.Context, d *Driver) (*T, error) {
	out, err := d.goCommand(ctx, append([]string{"env", "-json"}, fieldNames[T]()...)...)
	if err != nil {
		return nil, err
	}
	env := new(T)
	if err := json.Unmarshal(out, env); err != nil {
		return nil, fmt.Errorf("reading the output of go env: %w", err)
	}
	return env, nil
}

func fieldNames[T any]() (names []string) {
	for field := range reflect.TypeFor[T]().Fields() {
		names = append(names, field.Name)
	}
	return names
}

func (d *Driver) goCommand(ctx context.Context, args ...string) ([]byte, error) {
	out, err := outputOf(d.command(ctx, d.cfg.Dir, "go", args...))
	if _, ok := errors.AsType[*exec.Error](err); ok {
		return nil, fmt.Errorf("cannot run the go command: %w", err)
	} else if err != nil {
		return nil, errors.New(goCommandMessage(err.Error()))
	}
	return out, nil
}

var downloadNote = regexp.MustCompile(`(?m)^go: downloading .*\n`)

// goCommandMessage strips what the go command and go/packages put around the cause.
func goCommandMessage(message string) string {
	if _, stderr, ok := strings.Cut(message, "stderr: "); ok {
		message = stderr
	}
	return strings.TrimPrefix(strings.TrimSpace(downloadNote.ReplaceAllString(message, "")), "go: ")
}

func (d *Driver) environ() []string {
	if d.cfg.Env == nil {
		return os.Environ()
	}
	return slices.Clip(d.cfg.Env)
}

func (d *Driver) command(ctx context.Context, dir, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Env = dir, d.environ()
	if abs, err := filepath.Abs(dir); err == nil {
		cmd.Env = append(cmd.Env, "PWD="+abs) // so that paths keep their symbolic links
	}
	return cmd
}

// outputOf runs cmd. If it fails, the error is what it said, should it have said anything.
func outputOf(cmd *exec.Cmd) ([]byte, error) {
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		return nil, errors.New(strings.TrimSpace(string(exit.Stderr)))
	}
	return out, err
}

// flag returns the value that GOFLAGS gives a flag.
func (env *goEnv) flag(name string) (value string) {
	for _, word := range splitQuoted(env.GOFLAGS) {
		if given, ok := strings.CutPrefix(strings.TrimLeft(word, "-"), name+"="); ok {
			value = given
		}
	}
	return value
}

var quotedWord = regexp.MustCompile(`'([^']*)'|"([^"]*)"|([^ \t\r\n]+)`)

// splitQuoted splits a setting as the go command does: quotes count only around a whole word, and nothing escapes them.
func splitQuoted(s string) (words []string) {
	for _, m := range quotedWord.FindAllStringSubmatch(s, -1) {
		words = append(words, m[1]+m[2]+m[3])
	}
	return words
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

func (env *goEnv) sizes() types.Sizes { return types.SizesFor("gc", env.GOARCH) }

// NamedFiles is the path of the package that .go files on the command line form.
const NamedFiles = "command-line-arguments"

// missingModule returns an error if nothing was found for want of a go.mod.
func (env *goEnv) missingModule(listed []*packages.Package) error {
	inModule := env.GOMOD == "" || filepath.Base(env.GOMOD) == "go.mod" || (env.GOWORK != "" && env.GOWORK != "off")
	if inModule || slices.ContainsFunc(listed, func(p *packages.Package) bool { return p.Name != "" }) {
		return nil
	}
	if slices.ContainsFunc(listed, func(p *packages.Package) bool { return p.ID == NamedFiles }) {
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

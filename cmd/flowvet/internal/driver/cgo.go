package driver

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The driver runs cgo itself. Asked for cgo's output, the go command would go on
// to compile the package's C files, which can take a minute, and under -trimpath
// its cache would answer with the paths of another checkout.

// A cgoFile is a Go file that cgo wrote.
type cgoFile struct {
	Name string
	Text []byte
}

func (l *listedPackage) usesSwig() bool { return len(l.SwigFiles)+len(l.SwigCXXFiles) > 0 }
func (l *listedPackage) usesCgo() bool  { return len(l.CgoFiles) > 0 || l.usesSwig() }

// cgoImports returns the packages that cgo's output imports.
func (l *listedPackage) cgoImports() []string {
	switch path := l.path(); {
	case !l.usesCgo():
		return nil
	case l.usesSwig():
		return []string{"unsafe", "runtime/cgo", "syscall", "sync"}
	case l.Standard && path == "runtime/cgo":
		return []string{"unsafe"}
	case l.Standard && strings.HasPrefix(path, "runtime/"): // the sanitizers, which lie below syscall
		return []string{"unsafe", "runtime/cgo"}
	}
	return []string{"unsafe", "runtime/cgo", "syscall"}
}

// cgoInputs returns the files of l that cgo may read and that may change.
func (r *run) cgoInputs(l *listedPackage) []string {
	if r.graph.env.immutable(l.Dir) {
		return l.abs(l.CgoFiles)
	}
	return append(l.abs(l.CgoFiles), l.otherFiles()...)
}

// cgoKey hashes what decides cgo's output. Like the go command's key, it leaves
// out the headers that lie outside the package's folder.
func (r *run) cgoKey(l *listedPackage) Digest {
	env := r.graph.env
	h := newHasher()
	h.digest(r.executableID())
	h.digest(r.graph.cToolchain())
	h.strings(env.GOOS, env.GOARCH, env.GOVERSION, env.GOFLAGS, l.path())
	for _, flags := range [][]string{r.cfg.BuildFlags, l.CgoCPPFLAGS, l.CgoCFLAGS, l.CgoPkgConfig} {
		h.strings(flags...)
	}
	for _, path := range r.cgoInputs(l) {
		digest, _ := r.src.digest(path) // cgo will say so if it needs the file
		h.strings(path)
		h.digest(digest)
	}
	return h.sum()
}

// cgoOutput returns the files that take the place of u's cgo files.
func (u *unit) cgoOutput(ctx context.Context) ([]sourceText, []Error) {
	r, l := u.run, u.run.graph.cgo[u.node.pkg]
	if l == nil || r.skipsCgo(u.node) {
		return nil, nil
	}
	// A package and its variants for tests share one run.
	key := r.cgoKey(l)
	once, _ := r.cgoRuns.LoadOrStore(key, sync.OnceValues(func() ([]cgoFile, error) {
		return r.cachedCgo(ctx, l, key, u.node.unsaved)
	}))
	files, err := once.(func() ([]cgoFile, error))()
	if err != nil {
		return nil, []Error{cgoError(l, err)}
	}
	var texts []sourceText
	for _, file := range files {
		texts = append(texts, sourceText{path: filepath.Join(l.Dir, "_cgo", file.Name), text: file.Text, generated: true})
	}
	return texts, nil
}

func (r *run) cachedCgo(ctx context.Context, l *listedPackage, key Digest, unsaved bool) (files []cgoFile, err error) {
	at := slot{pkgID: l.path()}
	if data, ok := r.store.getKey(at, key); ok && gob.NewDecoder(bytes.NewReader(data)).Decode(&files) == nil {
		return files, nil
	}
	flags, err := r.cFlags(ctx, l)
	if errors.Is(err, errNeedsGoCommand) {
		files, err = r.cgoByGoCommand(ctx, l)
	} else if err == nil {
		files, err = r.runCgo(ctx, l, flags)
	}
	if err != nil {
		return nil, err
	}
	for _, path := range r.cgoInputs(l) {
		text, err := r.src.read(path)
		if keyed, _ := r.src.digest(path); err == nil && keyed != sha256.Sum256(text) {
			return nil, fmt.Errorf("%s %w", path, errChanged)
		}
	}
	var data bytes.Buffer
	if gob.NewEncoder(&data).Encode(files) == nil {
		r.store.putKey(at, key, data.Bytes(), unsaved)
	}
	return files, nil
}

// runCgo runs cgo as the go command would. cgo asks the C compiler what the
// names in the preamble are, and compiles none of the package's C files.
func (r *run) runCgo(ctx context.Context, l *listedPackage, cFlags []string) ([]cgoFile, error) {
	tmp, err := os.MkdirTemp("", "flowvet-cgo-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(tmp)
	copies := filepath.Join(tmp, "src")
	copied, err := r.copyOverlaid(r.cgoInputs(l), copies)
	if err != nil {
		return nil, err
	}
	dir := l.Dir
	if len(copied) > 0 {
		dir, cFlags = copies, append([]string{"-I", l.Dir}, cFlags...)
	}
	args := []string{
		"-objdir", tmp, "-importpath", l.path(), "-trimpath", copies + "=>" + l.Dir,
		fmt.Sprint("-import_runtime_cgo=", slices.Contains(l.cgoImports(), "runtime/cgo")),
		fmt.Sprint("-import_syscall=", slices.Contains(l.cgoImports(), "syscall")),
		"--", "-I", tmp,
	}
	args = append(args, cFlags...)
	files := []cgoFile{{Name: "_cgo_gotypes.go"}}
	for _, path := range l.abs(l.CgoFiles) {
		args = append(args, cmp.Or(copied[path], path))
		files = append(files, cgoFile{Name: strings.TrimSuffix(filepath.Base(path), ".go") + ".cgo1.go"})
	}
	env := r.graph.env
	cmd := r.command(ctx, dir, filepath.Join(env.GOTOOLDIR, "cgo"), args...)
	cmd.Env = append(cmd.Env, "GOOS="+env.GOOS, "GOARCH="+env.GOARCH, "CC="+env.CC, "CGO_LDFLAGS=", "TERM=dumb")
	if _, err := outputOf(cmd); err != nil {
		return nil, err
	}
	for i := range files {
		if files[i].Text, err = os.ReadFile(filepath.Join(tmp, files[i].Name)); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// copyOverlaid writes to dir those of the files that differ from the disk, and says where each went.
func (r *run) copyOverlaid(files []string, dir string) (map[string]string, error) {
	copied := make(map[string]string)
	for _, path := range files {
		if _, unsaved := r.src.overlay[path]; !unsaved && r.src.onDisk(path) == path {
			continue
		}
		copied[path] = filepath.Join(dir, filepath.Base(path))
		text, err := r.src.read(path)
		if err := errors.Join(err, os.MkdirAll(dir, 0o777), os.WriteFile(copied[path], text, 0o600)); err != nil {
			return nil, err
		}
	}
	return copied, nil
}

// cgoByGoCommand is the slow way to cgo's output, which compiles the C files of l and of its imports.
func (r *run) cgoByGoCommand(ctx context.Context, l *listedPackage) ([]cgoFile, error) {
	type compiledPackage struct {
		CompiledGoFiles []string
		Error           *listError
		DepsErrors      []*listError
	}
	patterns := []string{l.path()}
	if l.path() == NamedFiles {
		patterns = l.abs(l.CgoFiles)
	}
	var listed []*compiledPackage
	err := r.graph.withOverlay(r.src.overlay, func(flags []string) (err error) {
		listed, err = goList[compiledPackage](ctx, r.Driver, append(flags, "-compiled", "-trimpath=false"), patterns)
		return err
	})
	if err != nil {
		return nil, err
	}
	var files []cgoFile
	for _, p := range listed {
		if failure := cmp.Or(append([]*listError{p.Error}, p.DepsErrors...)...); failure != nil {
			return nil, errors.New(strings.TrimSpace(failure.Err))
		}
		// The package's own files are listed by name, and cgo's by their path in the build cache.
		for _, path := range p.CompiledGoFiles {
			if filepath.IsAbs(path) {
				text, err := os.ReadFile(path)
				if err != nil {
					return nil, err
				}
				files = append(files, cgoFile{filepath.Base(path), text})
			}
		}
	}
	return files, nil
}

var cgoDiagnostic = regexp.MustCompile(`(?s)^([^\n]+?\.go):(\d+):(\d+): (.*)`)

// cgoError gives err the place that it starts with, if it does.
func cgoError(l *listedPackage, err error) Error {
	m := cgoDiagnostic.FindStringSubmatch(err.Error())
	if m == nil {
		return Error{Message: "cgo failed on " + l.path() + ": " + err.Error()}
	}
	place := Place{File: filepath.Join(l.Dir, filepath.Base(m[1]))}
	place.Line, _ = strconv.Atoi(m[2]) // the pattern has only digits here
	place.Column, _ = strconv.Atoi(m[3])
	return Error{Place: place, Message: m[4]}
}

package driver

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A listedPackage is a package as go list prints it.
//
// go/packages is not used for this. It gives the imports and flags of cgo only
// along with cgo's output, for which the go command compiles all the C files.
type listedPackage struct {
	ImportPath, Name, Dir, ForTest string
	DepOnly, Standard              bool
	Match                          []string
	Module                         *packages.Module

	GoFiles, CgoFiles, IgnoredGoFiles, IgnoredOtherFiles []string
	CFiles, CXXFiles, MFiles, HFiles, FFiles, SFiles     []string
	SwigFiles, SwigCXXFiles, SysoFiles                   []string
	CgoCPPFLAGS, CgoCFLAGS, CgoPkgConfig                 []string

	Imports   []string
	ImportMap map[string]string
	Error     *listError
}

type listError struct {
	ImportStack []string
	Pos, Err    string
}

// goList returns what go list says of the patterns. It asks only for the fields
// of T, which spares the go command much work.
func goList[T any](ctx context.Context, d *Driver, flags, patterns []string) ([]*T, error) {
	args := []string{"list", "-e", "-json=" + strings.Join(fieldNames[T](), ","), "-buildvcs=false", "-pgo=off"}
	out, err := d.goCommand(ctx, slices.Concat(args, flags, d.cfg.BuildFlags, []string{"--"}, patterns)...)
	if err != nil {
		return nil, err
	}
	var listed []*T
	for dec := json.NewDecoder(bytes.NewReader(out)); dec.More(); {
		p := new(T)
		if err := dec.Decode(p); err != nil {
			return nil, fmt.Errorf("reading the output of go list: %w", err)
		}
		listed = append(listed, p)
	}
	return listed, nil
}

// list fills in g with the packages of the patterns and all that they import,
// and returns those that the patterns name.
func (d *Driver) list(ctx context.Context, g *graph, flags, patterns []string) ([]*packages.Package, error) {
	flags = slices.Concat(flags, []string{"-deps", fmt.Sprint("-test=", d.cfg.Tests)})
	if path, ok := strings.CutPrefix(patterns[0], "file="); ok {
		return d.listAround(ctx, g, flags, d.abs(path))
	}
	listed, err := goList[listedPackage](ctx, d, flags, patterns)
	if err != nil {
		return nil, err
	}
	g.unmatched = unmatchedAmong(patterns, listed)
	return g.link(listed), nil
}

// listAround returns the packages that hold a file. Outside a module, the file is a package by itself.
func (d *Driver) listAround(ctx context.Context, g *graph, flags []string, path string) ([]*packages.Package, error) {
	listed, err := goList[listedPackage](ctx, d, flags, []string{filepath.Dir(path)})
	if err != nil || !slices.ContainsFunc(listed, func(p *listedPackage) bool { return p.Name != "" }) {
		if listed, err = goList[listedPackage](ctx, d, flags, []string{path}); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(g.link(listed), func(p *packages.Package) bool {
		return !slices.ContainsFunc(p.GoFiles, func(file string) bool { return filepath.Base(file) == filepath.Base(path) })
	}), nil
}

// unmatchedAmong returns the wildcards that match nothing. Any other pattern gets a package with an error.
func unmatchedAmong(patterns []string, listed []*listedPackage) []string {
	matched := make(map[string]bool)
	for _, p := range listed {
		for _, pattern := range p.Match {
			matched[filepath.Clean(pattern)] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(patterns), func(p string) bool {
		return !strings.Contains(p, "...") || matched[filepath.Clean(p)]
	})
}

// link joins the packages by their imports, leaving out any that would close a
// cycle, and returns those that were asked for.
func (g *graph) link(listed []*listedPackage) (named []*packages.Package) {
	byID := make(map[string]*listedPackage, len(listed))
	for _, l := range listed {
		if byID[l.ImportPath] == nil || l.Error != nil {
			byID[l.ImportPath] = l
		}
	}
	linked := make(map[string]*packages.Package, len(listed)) // nil while its imports are visited
	var visit func(id string) *packages.Package
	visit = func(id string) *packages.Package {
		l := byID[id]
		if p, seen := linked[id]; seen || l == nil {
			return p
		}
		linked[id] = nil
		p := l.convert()
		for path, id := range l.importIDs(byID) {
			if imported := visit(id); imported != nil {
				p.Imports[path] = imported
			}
		}
		if l.usesCgo() {
			g.cgo[p] = l
		}
		linked[id] = p
		return p
	}
	for _, l := range listed {
		if p := visit(l.ImportPath); !l.DepOnly {
			named = append(named, p)
		}
	}
	return named
}

// importIDs yields each import path, as the source or cgo's output spells it, with the ID of its package.
func (l *listedPackage) importIDs(byID map[string]*listedPackage) iter.Seq2[string, string] {
	return func(yield func(path, id string) bool) {
		spelled := make(map[string]string, len(l.ImportMap))
		for path, id := range l.ImportMap {
			spelled[id] = path
		}
		for _, id := range l.Imports {
			if !yield(cmp.Or(spelled[id], id), id) {
				return
			}
		}
		for _, path := range l.cgoImports() {
			id := path + " [" + l.ForTest + ".test]"
			if byID[id] == nil {
				id = path
			}
			if !yield(path, id) {
				return
			}
		}
	}
}

// convert returns l without its imports. Its CompiledGoFiles lack what cgo has yet to write.
func (l *listedPackage) convert() *packages.Package {
	p := &packages.Package{
		ID: l.ImportPath, PkgPath: l.path(), Name: l.Name, Dir: l.Dir, ForTest: l.ForTest, Module: l.Module,
		GoFiles:      l.abs(l.GoFiles, l.CgoFiles),
		OtherFiles:   l.otherFiles(),
		IgnoredFiles: l.abs(l.IgnoredGoFiles, l.IgnoredOtherFiles),
		Imports:      make(map[string]*packages.Package, len(l.Imports)),
	}
	p.CompiledGoFiles = slices.Clip(p.GoFiles[:len(l.GoFiles)])
	if l.Error != nil {
		message := strings.TrimSpace(l.Error.Err)
		if strings.HasPrefix(message, "import cycle not allowed") && len(l.Error.ImportStack) > 0 {
			message += fmt.Sprintf(": import stack: %v", l.Error.ImportStack)
		}
		p.Errors = []packages.Error{{Pos: l.Error.Pos, Msg: message, Kind: packages.ListError}}
	}
	return p
}

// path returns the import path, without the name of the test that l is built for.
func (l *listedPackage) path() string {
	return strings.TrimSuffix(l.ImportPath, " ["+l.ForTest+".test]")
}

func (l *listedPackage) otherFiles() []string {
	return l.abs(l.CFiles, l.CXXFiles, l.MFiles, l.HFiles, l.FFiles, l.SFiles, l.SwigFiles, l.SwigCXXFiles, l.SysoFiles)
}

func (l *listedPackage) abs(lists ...[]string) []string {
	files := slices.Concat(lists...)
	for i, name := range files {
		if !filepath.IsAbs(name) {
			files[i] = filepath.Join(l.Dir, name)
		}
	}
	return files
}

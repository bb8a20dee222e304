package explain

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// decoration matches what go doc, a stack trace or the source put around a receiver's type.
var decoration = regexp.MustCompile(`\[.*\]|[()*]`)

// findNamed returns the functions of that name, and the literals in them.
func (l loader) findNamed(ctx context.Context, pattern, name string) (*subject, error) {
	var decls, matches []declaration
	var err error
	// Tests are slow to load, and seldom meant.
	for _, tests := range []bool{false, true} {
		var files []*file
		files, err = l.load(ctx, "", tests, pattern)
		if len(files) > 0 {
			decls = nil
		}
		for _, f := range files {
			decls = append(decls, f.declarations()...)
		}
		if matches = named(decls, decoration.ReplaceAllString(name, "")); matches != nil || ctx.Err() != nil {
			break
		}
	}
	switch {
	case matches != nil:
		return l.open(name, matches)
	case err != nil && decls == nil:
		return nil, suggest(err.Error(), "The nearest packages", l.nearPackages(ctx, pattern))
	}
	complaint := fmt.Sprintf("package %s has no function %s", pattern, name)
	if err != nil {
		complaint = fmt.Sprintf("%v\nWhat could be analyzed of %s", err, complaint)
	}
	return nil, suggest(complaint, "The nearest names", l.places(nearest(name, decls, func(d declaration) string { return d.name })))
}

// named prefers the full name to a method's alone.
func named(decls []declaration, name string) []declaration {
	for _, matches := range []func(declaration) bool{
		func(d declaration) bool { return d.name == name },
		func(d declaration) bool { return d.qualifiedName() == name },
		func(d declaration) bool { return strings.HasSuffix(d.name, "."+name) },
	} {
		if found := slices.DeleteFunc(slices.Clone(decls), func(d declaration) bool { return !matches(d) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

// open builds declarations that share a name, as a file's init functions do.
func (l loader) open(name string, decls []declaration) (*subject, error) {
	first := decls[0]
	if slices.ContainsFunc(decls, func(d declaration) bool { return d.file != first.file || d.name != first.name }) {
		return nil, suggest(name+" names several functions", "Give one of these positions", l.places(decls))
	}
	if !first.hasBody() {
		return nil, fmt.Errorf("%s: there is no body in Go to explain", l.places(decls)[0])
	}
	if err := first.file.read(); err != nil {
		return nil, err
	}
	functions, err := first.file.functions(decls)
	return &subject{all: functions, shown: functions}, err
}

// nearPackages returns nothing if the pattern does name a package.
func (l loader) nearPackages(ctx context.Context, pattern string) []string {
	cfg := &packages.Config{Context: ctx, Mode: packages.NeedName | packages.NeedFiles, BuildFlags: l.buildFlags}
	list := func(pattern string) []*packages.Package {
		listed, _ := packages.Load(cfg, pattern) // the caller has an error to show already
		return slices.DeleteFunc(listed, func(p *packages.Package) bool { return len(p.GoFiles)+len(p.IgnoredFiles) == 0 })
	}
	if len(list(pattern)) > 0 {
		return nil
	}
	var names []string
	for _, p := range list("./...") {
		names = append(names, p.PkgPath)
	}
	if !strings.HasPrefix(pattern, ".") {
		for _, p := range list("std") {
			names = append(names, p.PkgPath)
		}
	}
	return nearest(pattern, names, func(name string) string { return name })
}

package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// withoutSkippedBodies returns src's files, copied where something has to go, those
// of them that have code left, and a copy of its Info that knows their Go versions.
func withoutSkippedBodies(src Source) (files, wanted []*ast.File, _ *types.Info) {
	info := *src.Info
	if src.SkipInitializers {
		info.InitOrder = nil
	}
	info.FileVersions = make(map[*ast.File]string, len(src.Files))
	files = make([]*ast.File, len(src.Files))
	for i, file := range src.Files {
		files[i] = file
		skipAll := src.SkipFile != nil && src.SkipFile(file)
		for j, decl := range file.Decls {
			trimmed := src.trim(file, decl, skipAll)
			if trimmed == decl {
				continue
			}
			if files[i] == file {
				files[i] = new(*file)
				files[i].Decls = slices.Clone(file.Decls)
			}
			files[i].Decls[j] = trimmed
		}
		info.FileVersions[files[i]] = src.Info.FileVersions[file]
		if !skipAll && (!src.SkipInitializers || slices.ContainsFunc(files[i].Decls, hasBody)) {
			wanted = append(wanted, files[i])
		}
	}
	return files, wanted, &info
}

func hasBody(decl ast.Decl) bool {
	fn, ok := decl.(*ast.FuncDecl)
	return ok && fn.Body != nil
}

// trim returns decl, or a copy without what is to be skipped.
func (src Source) trim(file *ast.File, decl ast.Decl, skipAll bool) ast.Decl {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Body != nil && (skipAll || src.Skip != nil && src.Skip(file, decl)) {
			bodiless := *decl
			bodiless.Body = nil
			return &bodiless
		}
	case *ast.GenDecl:
		if decl.Tok == token.VAR && src.SkipInitializers {
			bare := *decl
			bare.Specs = make([]ast.Spec, len(decl.Specs))
			for i, spec := range decl.Specs {
				bare.Specs[i] = &ast.ValueSpec{Names: spec.(*ast.ValueSpec).Names}
			}
			return &bare
		}
	}
	return decl
}

// neededImports returns the packages that go/ssa must know to build files. For a
// few bodies, listing the members of every import would be most of the work.
func neededImports(src Source, files []*ast.File) (needed []*types.Package) {
	if src.Skip == nil || !src.SkipInitializers {
		return src.Types.Imports()
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				for n := range ast.Preorder(decl.Body) {
					if pkg := memberOf(n, src.Info); pkg != nil && pkg != src.Types && !slices.Contains(needed, pkg) {
						needed = append(needed, pkg)
					}
				}
			}
		}
	}
	return needed
}

// memberOf returns the package of the package-level function or variable that n names, or nil.
func memberOf(n ast.Node, info *types.Info) *types.Package {
	name, _ := n.(*ast.Ident)
	if name == nil {
		return nil
	}
	switch obj := info.Uses[name].(type) {
	case *types.Func, *types.Var:
		if obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope() {
			return obj.Pkg()
		}
	}
	return nil
}

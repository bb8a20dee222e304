package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// withoutSkippedBodies returns src's files, copied where something has to go, those
// of them that are not skipped whole, and a copy of its Info that knows their Go versions.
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
		if !skipAll {
			wanted = append(wanted, files[i])
		}
	}
	return files, wanted, &info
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

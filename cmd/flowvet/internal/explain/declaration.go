package explain

import "go/ast"

// A declaration is an outermost function: one that is declared, or a literal in
// the value of a package-level variable.
type declaration struct {
	ast.Node
	file *file
	name string // such as "parse" or "Time.Format"
}

func (d declaration) qualifiedName() string { return d.file.unit.Pkg.Name() + "." + d.name }

func (d declaration) hasBody() bool {
	decl, ok := d.Node.(*ast.FuncDecl)
	return !ok || decl.Body != nil
}

// declarations returns those of f, in order.
func (f *file) declarations() (decls []declaration) {
	for _, decl := range f.syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			decls = append(decls, declaration{decl, f, declaredName(decl)})
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok {
					decls = f.appendLiterals(decls, spec)
				}
			}
		}
	}
	return decls
}

func declaredName(decl *ast.FuncDecl) string {
	if decl.Recv != nil {
		for n := range ast.Preorder(decl.Recv.List[0].Type) {
			if id, ok := n.(*ast.Ident); ok {
				return id.Name + "." + decl.Name.Name
			}
		}
	}
	return decl.Name.Name
}

// appendLiterals names each literal after its variable.
func (f *file) appendLiterals(decls []declaration, spec *ast.ValueSpec) []declaration {
	for i, value := range spec.Values {
		ast.Inspect(value, func(n ast.Node) bool {
			_, isLiteral := n.(*ast.FuncLit)
			if isLiteral {
				decls = append(decls, declaration{n, f, spec.Names[i].Name})
			}
			return !isLiteral
		})
	}
	return decls
}

// isSubjectOf reports whether the claim behind a finding is about d. One about a goroutine is reported in the function that it runs.
func (d declaration) isSubjectOf(found finding) bool {
	c := d.file.claimOf(found)
	return c != nil && d.Pos() <= c.Step.Pos() && c.Step.Pos() < d.End()
}

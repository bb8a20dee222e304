package summary

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"
)

// declarations finds the type and the value with which an object is declared.
// It reads each top-level declaration at most once, when it is first needed.
type declarations struct {
	info    *types.Info
	files   []sourceFile // by position
	read    map[ast.Decl]bool
	sources map[types.Object][]ast.Expr
}

func newDeclarations(info *types.Info, files []sourceFile) *declarations {
	byPosition := slices.SortedFunc(slices.Values(files), func(a, b sourceFile) int { return cmp.Compare(a.FileStart, b.FileStart) })
	return &declarations{info, byPosition, make(map[ast.Decl]bool), make(map[types.Object][]ast.Expr)}
}

// fileAt returns the file that holds pos, or nil. It is safe for concurrent use.
func (d *declarations) fileAt(pos token.Pos) *sourceFile {
	i := sort.Search(len(d.files), func(i int) bool { return pos < d.files[i].FileEnd })
	if i == len(d.files) || pos < d.files[i].FileStart {
		return nil
	}
	return &d.files[i]
}

// sourcesOf returns the expressions that declare obj. It returns none if they
// cannot be told, or if another target may declare it differently.
func (d *declarations) sourcesOf(obj types.Object) []ast.Expr {
	file := d.fileAt(obj.Pos())
	if file == nil || file.constrained {
		return nil
	}
	i := sort.Search(len(file.Decls), func(i int) bool { return obj.Pos() < file.Decls[i].End() })
	if i < len(file.Decls) && !d.read[file.Decls[i]] {
		d.read[file.Decls[i]] = true
		ast.Inspect(file.Decls[i], d.record)
	}
	return d.sources[obj]
}

func (d *declarations) record(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.GenDecl:
		d.recordValues(n)
	case *ast.TypeSpec:
		d.add(n.Name, n.Type)
	case *ast.Field:
		for _, name := range n.Names {
			d.add(name, n.Type)
		}
	case *ast.AssignStmt:
		if n.Tok == token.DEFINE && len(n.Lhs) == len(n.Rhs) {
			for i, name := range n.Lhs {
				d.add(name.(*ast.Ident), n.Rhs[i])
			}
		}
	}
	return true
}

func (d *declarations) recordValues(decl *ast.GenDecl) {
	var explicit *ast.ValueSpec // a constant without a value repeats the last one
	for _, spec := range decl.Specs {
		spec, ok := spec.(*ast.ValueSpec)
		if !ok {
			return
		}
		if len(spec.Values) > 0 || decl.Tok == token.VAR {
			explicit = spec
		}
		for i, name := range spec.Names {
			if explicit.Type != nil {
				d.add(name, explicit.Type)
			}
			if len(explicit.Values) == len(spec.Names) {
				d.add(name, explicit.Values[i])
			}
		}
	}
}

func (d *declarations) add(name *ast.Ident, source ast.Expr) {
	if obj := d.info.Defs[name]; obj != nil {
		d.sources[obj] = append(d.sources[obj], source)
	}
}

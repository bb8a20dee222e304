package summary

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ast/astutil"
)

// portability decides, on demand, which constants depend on the build target.
type portability struct {
	pkg   *types.Package
	info  *types.Info
	files []sourceFile

	mu         sync.Mutex
	unportable map[types.Object]bool       // imported objects, and those decided so far
	sources    map[types.Object][]ast.Expr // the type and the value in a declaration
}

func newPortability(pkg *types.Package, info *types.Info, files []sourceFile, imported map[types.Object]bool) *portability {
	p := &portability{pkg: pkg, info: info, files: files, unportable: imported, sources: make(map[types.Object][]ast.Expr)}
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && !file.constrained && decl.Tok != token.VAR {
				p.index(decl)
			}
		}
	}
	return p
}

func (p *portability) portable(e ast.Expr) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.expr(e)
}

// portableObject is portable for the value of a constant or the size of a type.
func (p *portability) portableObject(obj types.Object) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.object(obj)
}

func (p *portability) expr(e ast.Expr) bool {
	if e == nil {
		return true
	}
	portable := true
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			switch obj := p.info.Uses[n].(type) {
			case *types.Const, *types.TypeName:
				portable = portable && p.object(obj)
			}
		case *ast.UnaryExpr:
			portable = portable && !(n.Op == token.XOR && p.isWord(n.X))
		case *ast.CallExpr:
			portable = portable && p.builtin(n)
		}
		return portable
	})
	return portable
}

// isWord reports whether e is unsigned and as wide as the machine's word.
func (p *portability) isWord(e ast.Expr) bool {
	t := p.info.TypeOf(e)
	return t != nil && isKind(t, types.Uint, types.Uintptr)
}

// builtin reports whether a call is portable, given that its operands are.
func (p *portability) builtin(call *ast.CallExpr) bool {
	builtin := targetOf(p.info, call).builtin
	if builtin == nil {
		return true
	}
	switch builtin.Name() {
	case "Sizeof", "Alignof", "Offsetof":
		return false
	case "len", "cap":
		t := p.info.TypeOf(call.Args[0])
		return !is[*types.Array](t) && !isPointer(t) || p.length(call.Args[0])
	}
	return true
}

// length reports whether e, an array or its type or a pointer to either, can be
// traced to a portable length.
func (p *portability) length(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.ArrayType:
		return p.expr(e.Len)
	case *ast.CompositeLit:
		return p.length(e.Type) && !slices.ContainsFunc(e.Elts, func(element ast.Expr) bool {
			pair, ok := element.(*ast.KeyValueExpr)
			return ok && !p.expr(pair.Key)
		})
	case *ast.StarExpr:
		return p.length(e.X)
	case *ast.UnaryExpr:
		return e.Op == token.AND && p.length(e.X)
	case *ast.SelectorExpr:
		return p.length(e.Sel)
	case *ast.Ident:
		return p.info.Uses[e] != nil && p.object(p.info.Uses[e])
	}
	return false
}

// object decides the value of a constant, the size of a type, or the length of
// an array variable.
func (p *portability) object(obj types.Object) bool {
	if unportable, decided := p.unportable[obj]; decided {
		return !unportable
	}
	if obj.Pkg() != p.pkg {
		return obj.Pkg() == nil // nothing is known of other packages' variables
	}
	p.unportable[obj] = true // in case the declaration mentions it
	portable := p.declaration(obj)
	p.unportable[obj] = !portable
	return portable
}

func (p *portability) declaration(obj types.Object) bool {
	check := p.length
	switch obj.(type) {
	case *types.Const:
		check = p.expr
	case *types.TypeName:
		if is[*types.Basic](obj.Type()) {
			check = p.expr
		} else if !isArrayOrPointerToOne(obj.Type()) {
			return true // no constant can depend on it but through package unsafe
		}
	}
	sources := p.sourcesOf(obj)
	return !listedUnportable(obj) && len(sources) > 0 &&
		!slices.ContainsFunc(sources, func(e ast.Expr) bool { return !check(e) })
}

func isArrayOrPointerToOne(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return is[*types.Array](t)
}

// sourcesOf returns the expressions that declare obj. It returns none if they
// cannot be told, or if another target may declare it differently.
func (p *portability) sourcesOf(obj types.Object) []ast.Expr {
	if sources, ok := p.sources[obj]; ok {
		return sources
	}
	i := slices.IndexFunc(p.files, func(f sourceFile) bool { return f.FileStart <= obj.Pos() && obj.Pos() < f.FileEnd })
	if i < 0 || p.files[i].constrained {
		return nil
	}
	enclosing, _ := astutil.PathEnclosingInterval(p.files[i].File, obj.Pos(), obj.Pos()+1)
	for _, n := range enclosing {
		switch n := n.(type) {
		case *ast.Field:
			return []ast.Expr{n.Type}
		case *ast.GenDecl:
			p.index(n)
			return p.sources[obj]
		case *ast.AssignStmt:
			if i := slices.IndexFunc(n.Lhs, func(e ast.Expr) bool { return e.Pos() == obj.Pos() }); i >= 0 && len(n.Lhs) == len(n.Rhs) {
				return n.Rhs[i : i+1]
			}
			return nil
		case ast.Stmt:
			return nil
		}
	}
	return nil
}

// index records the sources of all that decl declares.
func (p *portability) index(decl *ast.GenDecl) {
	var explicit *ast.ValueSpec // a constant without a value repeats the last one
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			p.sources[p.info.Defs[spec.Name]] = []ast.Expr{spec.Type}
		case *ast.ValueSpec:
			if len(spec.Values) > 0 || decl.Tok == token.VAR {
				explicit = spec
			}
			for i, name := range spec.Names {
				var sources []ast.Expr
				if explicit.Type != nil {
					sources = append(sources, explicit.Type)
				}
				if len(explicit.Values) == len(spec.Names) {
					sources = append(sources, explicit.Values[i])
				}
				p.sources[p.info.Defs[name]] = sources
			}
		}
	}
}

package summary

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// portability decides, on demand, which constants depend on the build target.
type portability struct {
	pkg  *types.Package
	info *types.Info

	importedWidths map[types.Object]bool // of fields, variables and functions: whether they vary

	mu           sync.Mutex
	unportable   map[types.Object]bool // imported constants and types, and all that is decided so far
	declarations *declarations
}

func newPortability(pkg *types.Package, info *types.Info, files []sourceFile, imported imports) *portability {
	return &portability{
		pkg: pkg, info: info, importedWidths: imported.widths, unportable: imported.unportable,
		declarations: newDeclarations(info, files),
	}
}

// widthVaries implements [flow.WidthKnowledge].
func (p *portability) widthVaries(obj types.Object) bool {
	if name, ok := obj.(*types.TypeName); ok {
		return !p.portableObject(name)
	}
	if !hasSizedNumber(obj.Type()) {
		return false
	}
	if obj.Pkg() != p.pkg {
		return p.importedWidths[obj]
	}
	file := p.declarations.fileAt(obj.Pos())
	return file == nil || file.constrained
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
		return !typesx.Is[*types.Array](t) && !typesx.IsPointer(t) || p.length(call.Args[0])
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
		if typesx.Is[*types.Basic](obj.Type()) {
			check = p.expr
		} else if !isArrayOrPointerToOne(obj.Type()) {
			return true // no constant can depend on it but through package unsafe
		}
	}
	sources := p.declarations.sourcesOf(obj)
	return !models.ConstIs(obj, models.Unportable) && len(sources) > 0 &&
		!slices.ContainsFunc(sources, func(e ast.Expr) bool { return !check(e) })
}

func isArrayOrPointerToOne(t types.Type) bool {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return typesx.Is[*types.Array](t)
}

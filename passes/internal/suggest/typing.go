package suggest

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// isUntyped reports whether e takes its type from its context, as a constant,
// a comparison or 1<<n does.
func (f *function) isUntyped(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return true
	case *ast.Ident:
		object := f.Info.Uses[e]
		return object != nil && isBasic(object.Type(), types.IsUntyped)
	case *ast.SelectorExpr:
		return f.isUntyped(e.Sel)
	case *ast.UnaryExpr:
		return f.isUntyped(e.X)
	case *ast.BinaryExpr:
		if e.Op == token.SHL || e.Op == token.SHR {
			return f.isUntyped(e.X)
		}
		return e.Op.Precedence() == token.EQL.Precedence() || f.isUntyped(e.Y) && f.isUntyped(e.X)
	case *ast.CallExpr:
		return f.isConstant(e) && !slices.ContainsFunc(e.Args, func(arg ast.Expr) bool { return !f.isUntyped(arg) }) &&
			slices.Contains([]string{"min", "max", "real", "imag", "complex"}, f.builtin(e))
	}
	return false
}

// keepsType reports whether e has the same type out of its context.
func (f *function) keepsType(e ast.Expr) bool {
	t := types.Default(f.Info.TypeOf(e))
	if !f.isUntyped(e) || types.Identical(t, types.Typ[types.Bool]) {
		return true
	}
	return types.Identical(t, types.Typ[types.Int]) && f.defaultsToInt(e)
}

// defaultsToInt reports whether the untyped operands of e are all integers.
func (f *function) defaultsToInt(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return e.Kind == token.INT
	case *ast.Ident:
		return f.Info.Uses[e].Type() == types.Typ[types.UntypedInt]
	case *ast.SelectorExpr:
		return f.defaultsToInt(e.Sel)
	case *ast.UnaryExpr:
		return f.defaultsToInt(e.X)
	case *ast.BinaryExpr:
		return f.defaultsToInt(e.X) && (e.Op == token.SHL || e.Op == token.SHR || f.defaultsToInt(e.Y))
	}
	return false
}

// mayDiscard reports whether "_ = e" compiles, and evaluates e as before.
func (f *function) mayDiscard(e ast.Expr) bool {
	e = ast.Unparen(e)
	name, _ := e.(*ast.Ident)
	if selector, ok := e.(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	_, isInferred := f.Info.Instances[name]
	switch e.(type) {
	case *ast.IndexExpr, *ast.IndexListExpr: // some type arguments may be left to inference
		_, isInferred = f.Info.TypeOf(e).(*types.Signature)
	}
	if tv := f.Info.Types[e]; tv.IsNil() || isInferred {
		return false
	}
	return f.keepsType(e) || isBasic(f.Info.TypeOf(e), types.IsBoolean|types.IsString) || f.isSmall(e)
}

// isSmall reports whether e is a constant that fits an int on every target.
func (f *function) isSmall(e ast.Expr) bool {
	if !f.isConstant(e) {
		return false
	}
	value := constant.ToFloat(f.Info.Types[e].Value)
	if value.Kind() != constant.Float {
		return false
	}
	x, _ := constant.Float64Val(value)
	return math.Abs(x) <= math.MaxInt32
}

// A speller writes types as the source can at one point.
type speller struct {
	*function
	at      inspector.Cursor
	pos     token.Pos
	imports []token.Pos // those that it has used
}

// spell returns the text of t, or "" if some name in it is hidden, unexported or not imported.
func (s *speller) spell(t types.Type) string {
	if !s.canSpell(t) {
		return ""
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if name := s.importOf(pkg); name != nil {
			s.imports = append(s.imports, name.Pos())
			return name.Name()
		}
		return ""
	})
}

func (s *speller) canSpell(t types.Type) bool {
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return s.canName(types.Unsafe.Scope().Lookup(t.Name()))
		}
		return s.canName(types.Universe.Lookup(t.Name()))
	case *types.TypeParam:
		return s.canName(t.Obj())
	case interface { // named types and aliases
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		return s.canName(t.Obj()) && s.canSpellAll(slices.Collect(t.TypeArgs().Types()))
	case *types.Map:
		return s.canSpell(t.Key()) && s.canSpell(t.Elem())
	case interface{ Elem() types.Type }:
		return s.canSpell(t.Elem())
	case *types.Signature:
		return s.canSpell(t.Params()) && s.canSpell(t.Results())
	case *types.Tuple:
		for v := range t.Variables() {
			if !s.canSpell(v.Type()) {
				return false
			}
		}
		return true
	case *types.Struct:
		return t.NumFields() == 0 // any other is too long to repeat
	case *types.Interface:
		return t.NumMethods()+t.NumEmbeddeds() == 0 &&
			(!strings.HasPrefix(t.String(), "any") || s.canName(types.Universe.Lookup("any")))
	}
	return false
}

func (s *speller) canSpellAll(list []types.Type) bool {
	return !slices.ContainsFunc(list, func(t types.Type) bool { return !s.canSpell(t) })
}

func (s *speller) canName(object types.Object) bool {
	switch {
	case object == nil:
		return false
	case object.Pkg() == nil:
		found := s.lookup(s.at, object.Name(), s.pos)
		return found != nil && found.Pkg() == nil
	case object.Pkg() == s.pkg:
		return s.lookup(s.at, object.Name(), s.pos) == object
	}
	return object.Exported() && s.importOf(object.Pkg()) != nil
}

func (s *speller) importOf(pkg *types.Package) *types.PkgName {
	for _, spec := range s.file.Imports {
		name := s.Info.PkgNameOf(spec)
		if name != nil && name.Imported() == pkg && s.lookup(s.at, name.Name(), s.pos) == name {
			return name
		}
	}
	return nil
}

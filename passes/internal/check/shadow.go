package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
)

// IsBare reports whether the whole variable v is declared without a value.
func IsBare(v *flow.Var) bool {
	// A closure in its initializer cannot mention it, so nothing comes between the two steps.
	return len(v.Steps) < 2 || !v.Steps[1].Initializes
}

// IsSourceRead reports whether s is a read that the source asks for, of a
// variable that nothing else can write.
func IsSourceRead(s *flow.Step) bool {
	if s.Kind != flow.Read || s.Aliased || s.SSA == nil || !s.Cursor.Valid() {
		return false
	}
	ret, byReturn := s.Syntax().(*ast.ReturnStmt)
	return !s.Implicit || byReturn && len(ret.Results) == 0
}

// IsEvaluated reports whether the program runs s. go/ssa has instructions for
// operands of which only the type is needed, where it cannot fold them.
func IsEvaluated(fn *Func, s *flow.Step) bool {
	for c := s.Cursor; ; c = c.Parent() {
		switch parent := c.Parent().Node().(type) {
		case *ast.CallExpr:
			if builtin, ok := typeutil.Callee(fn.Info, parent).(*types.Builtin); ok && strings.HasSuffix(builtin.Name(), "of") {
				return false // unsafe's Sizeof, Alignof and Offsetof
			}
		case *ast.RangeStmt:
			t := fn.Info.TypeOf(parent.X).Underlying()
			if pointer, ok := t.(*types.Pointer); ok {
				t = pointer.Elem().Underlying()
			}
			_, isArray := t.(*types.Array)
			value, _ := parent.Value.(*ast.Ident)
			return c.Node() != parent.X || !isArray || parent.Value != nil && (value == nil || value.Name != "_")
		case ast.Expr:
		default:
			return true
		}
	}
}

// A Shadow is a := that declares a new variable where = would have assigned
// Outer, which was declared without a value.
type Shadow struct {
	Outer *flow.Var
	Inner inspector.Cursor // at the name
}

// Shadows returns the shadows in fn, and in the closures in it.
func Shadows(fn *Func) (shadows []Shadow) {
	var bare map[string][]*flow.Var
	for _, v := range fn.Vars {
		if IsBare(v) && v.Object != nil && len(v.Steps) > 1 {
			if bare == nil {
				bare = make(map[string][]*flow.Var)
			}
			bare[v.Name] = append(bare[v.Name], v)
		}
	}
	if bare == nil {
		return nil
	}
	for c := range fn.Cursor.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		if assign.Tok != token.DEFINE {
			continue
		}
		for i, target := range assign.Lhs {
			id := target.(*ast.Ident)
			if bare[id.Name] == nil || fn.Info.Defs[id] == nil {
				continue
			}
			inner := fn.Info.Defs[id]
			_, hidden := inner.Parent().Parent().LookupParent(id.Name, id.Pos())
			for _, outer := range bare[id.Name] {
				if outer.Object == hidden && types.AssignableTo(inner.Type(), outer.Type) {
					shadows = append(shadows, Shadow{outer, c.ChildAt(edge.AssignStmt_Lhs, i)})
				}
			}
		}
	}
	return shadows
}

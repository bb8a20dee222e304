package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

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
			return c.Node() != parent.X || !needsOnlyLength(fn, parent)
		case ast.Expr:
		default:
			return true
		}
	}
}

// needsOnlyLength reports whether a loop counts to the constant length of an
// array. A call or a receive in the operand has it evaluated all the same.
func needsOnlyLength(fn *Func, loop *ast.RangeStmt) bool {
	t := fn.Info.TypeOf(loop.X).Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	value, _ := loop.Value.(*ast.Ident)
	if _, isArray := t.(*types.Array); !isArray || loop.Value != nil && (value == nil || value.Name != "_") {
		return false
	}
	for n := range ast.Preorder(loop.X) {
		switch n := n.(type) {
		case *ast.CallExpr:
			if !fn.Info.Types[n.Fun].IsType() && fn.Info.Types[n].Value == nil {
				return false
			}
		case *ast.UnaryExpr:
			if n.Op == token.ARROW {
				return false
			}
		}
	}
	return true
}

// Copies returns the reads that certainly yield value, by way of the variable that it is assigned to.
func Copies(fn *Func, value *flow.Step) (reads []*flow.Step) {
	write := value.User
	if write == nil || write.Kind != flow.Write {
		return nil
	}
	for _, s := range write.Var.Root.Steps {
		if _, isCell := s.Cell(); isCell && s.Kind == flow.Read && s.Var == write.Var {
			if definitions := fn.Reaching().Reaching(s); len(definitions) == 1 && definitions[0] == write {
				reads = append(reads, s)
			}
		}
	}
	return reads
}

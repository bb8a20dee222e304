package nilderef

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/passes/internal/check"
)

// A result is one of a function's results, by position.
type result struct {
	of    *types.Func
	index int
}

// A tally counts the calls in a package that test a result for nil, and those that do not.
type tally struct{ tested, untested int }

// maxOversights is how many callers may forget a nil test by accident.
const maxOversights = 2

// isTrustedByCallers reports whether most of the package's calls take a result
// as it comes. Its authors then know when it is nil, as for the user of a session.
func (fn *function) isTrustedByCallers(r result) bool {
	tallies := check.Memo[map[result]tally](fn.Func)
	if *tallies == nil {
		*tallies = countNilTests(fn.Info, fn.Cursor.Inspector().Root())
	}
	t := (*tallies)[r]
	return t.untested > max(maxOversights, t.tested)
}

func countNilTests(info *types.Info, root inspector.Cursor) map[result]tally {
	tested := make(map[types.Object]bool)
	for c := range root.Preorder((*ast.BinaryExpr)(nil)) {
		test := c.Node().(*ast.BinaryExpr)
		if id, ok := test.X.(*ast.Ident); ok && info.Types[test.Y].IsNil() {
			tested[info.Uses[id]] = true
		}
	}
	tallies := make(map[result]tally)
	for c := range root.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		call, ok := assign.Rhs[0].(*ast.CallExpr)
		if !ok || len(assign.Rhs) > 1 {
			continue
		}
		callee, _ := typeutil.Callee(info, call).(*types.Func)
		for i, target := range assign.Lhs {
			if id, ok := target.(*ast.Ident); ok && callee != nil && id.Name != "_" {
				r := result{callee.Origin(), i}
				t := tallies[r]
				if tested[info.ObjectOf(id)] {
					t.tested++
				} else {
					t.untested++
				}
				tallies[r] = t
			}
		}
	}
	return tallies
}

package explain

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
)

// findShadowing finds the variables that hide another of the same name.
func (fn *function) findShadowing() {
	own := make(map[types.Object]bool)
	for _, v := range fn.Vars {
		if v.Object != nil {
			own[v.Object] = true
		}
	}
	fn.shadowing = make(map[*flow.Var]bool)
	for _, v := range fn.Vars {
		if scope := scopeOf(v); scope != nil {
			_, hidden := scope.Parent().LookupParent(v.Name, v.Object.Pos())
			fn.shadowing[v] = own[hidden]
		}
	}
}

// scopeOf returns nil for the variable of a type switch, in a clause that does not mention it.
func scopeOf(v *flow.Var) *types.Scope {
	if v.Root.Object == nil {
		return nil
	}
	return v.Root.Object.Parent()
}

func inScope(v *flow.Var, pos token.Pos) bool {
	scope := scopeOf(v)
	return scope != nil && (v.Role == flow.Captured || scope.Pos() <= pos && pos <= scope.End())
}

// isNamed reports whether the user would know the whole variable v.
func (fn *function) isNamed(v *flow.Var) bool {
	return v.Object != nil && !(fn.rewritten && strings.HasPrefix(v.Name, "_cgo"))
}

// nameOf tells a variable from the one that it hides by the line of its declaration.
func (fn *function) nameOf(v *flow.Var) string {
	if !fn.shadowing[v.Root] {
		return v.Name
	}
	return fmt.Sprintf("%s@%d%s", v.Root.Name, fn.point(v.Cursor.Node().Pos()).line, v.Name[len(v.Root.Name):])
}

// cellNames names a set of cells, with whole variables where it can.
func (fn *function) cellNames(cells *bitset.BitSet) (names []string) {
	for cell, ok := cells.NextSet(0); ok; {
		root := fn.Cells[cell].Root
		if fn.isNamed(root) {
			names = fn.appendParts(names, root, cells)
		}
		cell, ok = cells.NextSet(uint(root.Hi))
	}
	return names
}

func (fn *function) appendParts(names []string, v *flow.Var, cells *bitset.BitSet) []string {
	if v.AllIn(cells) {
		return append(names, fn.nameOf(v))
	}
	for _, part := range v.Parts {
		names = fn.appendParts(names, part, cells)
	}
	if rest := v.Hi - 1; fn.Cells[rest] == v && cells.Test(uint(rest)) {
		if _, isArray := v.Type.Underlying().(*types.Array); isArray {
			return append(names, fn.nameOf(v)+"[…]")
		}
		return append(names, fn.nameOf(v)+".…")
	}
	return names
}

// isSpelled reports whether the source has an expression for the value of s.
func isSpelled(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.IndexAddr, *ssa.FieldAddr:
		return false
	}
	switch s.Syntax().(type) {
	case ast.Expr, *ast.AssignStmt, *ast.IncDecStmt:
		return true
	}
	return false
}

// textOf returns what s reads, writes or computes.
func (fn *function) textOf(s *flow.Step) string {
	if _, isExpr := s.Syntax().(ast.Expr); isExpr && !s.Implicit {
		return fn.quote(s)
	}
	if s.Var != nil {
		return s.Var.Name
	}
	return tidy(s.Text())
}

// zeroOf spells the zero value of t, or returns "" if Go has no word for it.
func zeroOf(t types.Type) string {
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
		return ""
	}
	switch t := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return ""
	case *types.Basic:
		for info, zero := range map[types.BasicInfo]string{types.IsBoolean: "false", types.IsString: `""`, types.IsNumeric: "0"} {
			if t.Info()&info != 0 {
				return zero
			}
		}
	}
	return "nil"
}

// equation words what is known of v, as "x = 3" or "p != nil". It is "" if nothing is.
func (fn *function) equation(v *flow.Var, value constants.Value) string {
	switch zero := zeroOf(v.Type); {
	case value.IsConstant():
		return fn.nameOf(v) + " = " + report.Clip(value.String(), 40)
	case value.IsNonZero() && zero != "":
		return fn.nameOf(v) + " != " + zero
	}
	return ""
}

package flow

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// varies reports whether the constant expression e deserves [Step.Varies].
func varies(e ast.Expr, info *types.Info, knowledge Knowledge) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return false
	case *ast.Ident:
		if object := info.Uses[e]; object == nil || object.Parent() == types.Universe {
			return false
		}
	}
	value := info.Types[e].Value
	return value != nil && (value.Kind() == constant.Bool || !knowledge.Portable(e))
}

// A varyingIndex says where a function has constants that vary. go/ssa keeps no
// position for a constant, so one is taken to vary if the operation or call that uses it,
// or else its statement, has a varying constant of the same value.
type varyingIndex struct {
	fn        *ssa.Function       // the outermost function that it covers
	positions map[any][]token.Pos // by valueKey, in order
}

// constantVaries reports whether c, an operand of the syntax at, may vary.
func (p *Package) constantVaries(c *ssa.Const, at inspector.Cursor) bool {
	if c.Value == nil {
		return false
	}
	if typesx.IsBasic(c.Type(), types.IsFloat|types.IsComplex) && p.namedWidthVaries(c.Type()) {
		return true // it is rounded to its type
	}
	if p.varying.fn != p.syntax.outermost {
		p.indexVarying(p.syntax.outermost)
	}
	if len(p.varying.positions) == 0 {
		return false
	}
	positions := p.varying.positions[valueKey(c.Value)]
	if len(positions) == 0 || !at.Valid() {
		return len(positions) > 0
	}
	anyIn := func(s span) bool {
		i, _ := slices.BinarySearch(positions, s.from)
		return i < len(positions) && s.holds(positions[i])
	}
	switch at.Node().(type) {
	case *ast.BinaryExpr, *ast.CallExpr: // all their operands are written inside them
		return anyIn(spanOf(at.Node()))
	}
	if value := assignedTo(at); value != nil { // not the other pairs of a, b = x, y
		return anyIn(spanOf(at.Node())) || anyIn(spanOf(value))
	}
	return anyIn(p.statements.around(at))
}

func (p *Package) indexVarying(fn *ssa.Function) {
	info, positions := p.source.Info, emptied(p.varying.positions)
	p.varying = varyingIndex{fn, positions}
	add := func(value constant.Value, at ast.Node) {
		key := valueKey(value)
		positions[key] = append(positions[key], at.Pos())
	}
	// The length of an array is in its type, which has no syntax to judge it by.
	addLength := func(array ast.Expr) {
		if length, ok := arrayLength(info.TypeOf(array)); ok {
			add(constant.MakeInt64(length), array)
		}
	}
	ast.Inspect(fn.Syntax(), func(n ast.Node) bool {
		switch n.(type) {
		case *ast.Ident, *ast.SelectorExpr, *ast.UnaryExpr, *ast.BinaryExpr, *ast.CallExpr:
			e := n.(ast.Expr)
			if value := info.Types[e].Value; value != nil {
				if varies(e, info, p.source.Knowledge) {
					add(value, e)
				}
				return false
			}
		}
		switch n := n.(type) {
		case *ast.RangeStmt:
			addLength(n.X)
		case *ast.CallExpr:
			if name, ok := ast.Unparen(n.Fun).(*ast.Ident); ok && (name.Name == "len" || name.Name == "cap") && len(n.Args) == 1 {
				addLength(n.Args[0]) // go/ssa folds it even where the language does not
			}
		}
		return true
	})
	for _, list := range positions {
		slices.Sort(list)
	}
}

// valueKey is the same for a constant and its conversions to other types.
func valueKey(value constant.Value) any {
	switch value.Kind() {
	case constant.Bool, constant.String:
		return constant.Val(value)
	}
	rounded, _ := constant.Float32Val(constant.ToFloat(constant.Real(value)))
	return rounded
}

func arrayLength(t types.Type) (int64, bool) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	array, ok := t.Underlying().(*types.Array)
	if !ok {
		return 0, false
	}
	return array.Len(), true
}

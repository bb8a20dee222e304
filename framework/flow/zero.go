package flow

import (
	"go/ast"
	"go/constant"
	"go/types"
)

// Zeroed returns the storage that a Write that Initializes leaves with its zero
// value: what it gives a zero constant, or leaves out of a struct literal.
func (f *Func) Zeroed(s *Step) []*Var { return f.zeroed[s] }

func (f *Func) findZeroed() {
	for _, s := range f.Steps {
		var zeroed []*Var
		switch {
		case !s.Initializes || s.Assigned() == nil:
		case s.Var.Pointer != nil:
			zeroed = f.zeroedInObject(s.Var, s.Assigned())
		case !s.Implicit && (s.Args[0].Kind == Const || partCount(s.Var.Type) > 0):
			zeroed = f.appendZeroed(nil, s.Assigned(), s.Var)
		}
		if zeroed != nil {
			if f.zeroed == nil {
				f.zeroed = make(map[*Step][]*Var)
			}
			f.zeroed[s] = zeroed
		}
	}
}

// appendZeroed appends what giving v this value leaves zero.
func (f *Func) appendZeroed(zeroed []*Var, value ast.Expr, v *Var) []*Var {
	value = ast.Unparen(value)
	literal, isLiteral := value.(*ast.CompositeLit)
	if !isLiteral && f.isZeroConstant(value, v.Type) || isLiteral && len(literal.Elts) == 0 && partCount(v.Type) > 0 {
		return append(zeroed, v)
	}
	if fields, isStruct := v.Type.Underlying().(*types.Struct); isLiteral && isStruct {
		for _, part := range v.Parts {
			if given, known := f.fieldValue(literal, fields, part.index); given != nil {
				zeroed = f.appendZeroed(zeroed, given, part)
			} else if known {
				zeroed = append(zeroed, part)
			}
		}
	}
	return zeroed
}

// fieldValue returns what a struct literal gives a field: nil if it is left out.
func (f *Func) fieldValue(literal *ast.CompositeLit, fields *types.Struct, index int) (value ast.Expr, known bool) {
	field := fields.Field(index)
	for _, element := range literal.Elts {
		pair, keyed := element.(*ast.KeyValueExpr)
		if !keyed {
			return literal.Elts[index], true
		}
		if pair.Key.(*ast.Ident).Name == field.Name() {
			return pair.Value, true
		}
	}
	// A key may name a field that is promoted from an embedded struct.
	return nil, !field.Embedded() || partCount(field.Type()) == 0
}

// isZeroConstant reports whether storing e in a variable of type t leaves it zero.
func (f *Func) isZeroConstant(e ast.Expr, t types.Type) bool {
	tv := f.Info.Types[e]
	switch {
	case tv.IsNil():
		return true
	case tv.Value == nil:
		conversion, ok := e.(*ast.CallExpr)
		return ok && len(conversion.Args) == 1 && f.Info.Types[ast.Unparen(conversion.Args[0])].IsNil() &&
			f.Info.Types[conversion.Fun].IsType() && types.Identical(tv.Type, t)
	case types.IsInterface(t):
		return false
	}
	zero := false
	switch tv.Value.Kind() {
	case constant.Bool:
		zero = !constant.BoolVal(tv.Value)
	case constant.String:
		zero = constant.StringVal(tv.Value) == ""
	default:
		zero = constant.Sign(tv.Value) == 0
	}
	return zero && !varies(e, f.Info, f.knowledge)
}

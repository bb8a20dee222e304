package summary

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A funcVar is a package-level variable that is declared with a function, as in var exit = os.Exit.
type funcVar struct {
	initial *types.Func
	fixed   bool // nothing can assign it
}

func findFuncVars(info *types.Info, files []sourceFile) map[*types.Var]funcVar {
	vars := make(map[*types.Var]funcVar)
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
				for _, spec := range decl.Specs {
					addFuncVars(vars, info, spec.(*ast.ValueSpec), file.constrained)
				}
			}
		}
	}
	for _, v := range vars {
		if v.fixed {
			markAssigned(vars, info, files)
			break
		}
	}
	return vars
}

func addFuncVars(vars map[*types.Var]funcVar, info *types.Info, spec *ast.ValueSpec, constrained bool) {
	for i, value := range spec.Values {
		fn, isFunc := objectNamed(info, value).(*types.Func)
		v, isVar := info.Defs[spec.Names[i]].(*types.Var)
		if isFunc && isVar && fn.Signature().Recv() == nil && v.Name() != "_" {
			vars[v] = funcVar{fn.Origin(), !v.Exported() && !constrained}
		}
	}
}

func markAssigned(vars map[*types.Var]funcVar, info *types.Info, files []sourceFile) {
	assign := func(targets ...ast.Expr) {
		for _, target := range targets {
			if v, ok := objectNamed(info, target).(*types.Var); ok && vars[v].fixed {
				vars[v] = funcVar{initial: vars[v].initial}
			}
		}
	}
	for _, file := range files {
		for n := range ast.Preorder(file.File) {
			switch n := n.(type) {
			case *ast.AssignStmt:
				assign(n.Lhs...)
			case *ast.RangeStmt:
				assign(n.Key, n.Value)
			case *ast.UnaryExpr:
				assign(n.X)
			}
		}
	}
}

// objectNamed returns what an identifier or a selection refers to, and nil for any other expression.
func objectNamed(info *types.Info, e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return info.Uses[e]
	case *ast.SelectorExpr:
		return info.Uses[e.Sel]
	}
	return nil
}

// initialCallee returns the function that a call through a package-level variable starts out with, or nil.
func (in *inference) initialCallee(call *ast.CallExpr) *types.Func {
	v, _ := objectNamed(in.info, call.Fun).(*types.Var)
	return in.funcVars[v].initial
}

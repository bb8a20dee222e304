package check

import (
	"go/ast"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// CalledName returns the last name in what s calls, be that a function, a method or
// a variable. It returns "" if there is none, or if s is no call in the source.
func CalledName(s *flow.Step) string {
	call, ok := s.Syntax().(*ast.CallExpr)
	if !ok || s.Kind != flow.Call {
		return ""
	}
	switch fun := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return fun.Name
	case *ast.SelectorExpr:
		return fun.Sel.Name
	}
	return ""
}

// SoundsFatal reports whether s is a call that is named as if it never returns.
// Behind an interface or a variable, that cannot be proved.
func SoundsFatal(s *flow.Step) bool {
	name := CalledName(s)
	return name != "" && names.Fatal.Matches(name)
}

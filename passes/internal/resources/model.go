package resources

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// typeModel returns the model of a resource of type t, which may get its methods from an embedded one.
func (r *Result) typeModel(t types.Type) models.Model {
	m := r.pkg.Models.Type(t)
	if fields, ok := typesx.Deref(t).Underlying().(*types.Struct); ok && m.Methods == nil {
		for field := range fields.Fields() {
			if inner := r.pkg.Models.Type(field.Type()); field.Embedded() && hasAny(t, inner.Methods) {
				return inner
			}
		}
	}
	return m
}

// isModelled reports whether a model says how a t is released.
func (r *Result) isModelled(t types.Type) bool { return r.pkg.Models.Type(t).Methods != nil }

// hasAny reports whether a t can be released in one of the ways that a model lists.
func hasAny(t types.Type, methods []string) bool {
	return slices.ContainsFunc(methods, func(name string) bool {
		var pkg *types.Package
		if named := typesx.Named(t); named != nil {
			pkg = named.Obj().Pkg()
		}
		first, _, isOfField := strings.Cut(name, ".")
		found, _, _ := types.LookupFieldOrMethod(t, true, pkg, first)
		_, isMethod := found.(*types.Func)
		return found != nil && isMethod != isOfField || name == models.ByCall && typesx.Is[*types.Signature](t)
	})
}

// releases reports whether a method of a resource gives it up: by its model, by its type's, or else by its name.
func (r *Result) releases(method *types.Func) bool {
	if m := r.pkg.Models.Func(method); m.Is(models.Releases | models.Borrows) {
		return m.Is(models.Releases)
	}
	if t := r.pkg.Models.Type(method.Signature().Recv().Type()); t.Methods != nil {
		return slices.Contains(t.Methods, method.Name())
	}
	return names.Release.Matches(method.Name())
}

// onlyBorrows reports whether a method that does not release its receiver leaves it to its caller, whatever
// its body does. A project's own method may release it by calling one that does.
func (r *Result) onlyBorrows(method *types.Func) bool {
	t := r.pkg.Models.Type(method.Signature().Recv().Type())
	return typesx.IsAbstract(method) || models.Is(method, models.Borrows) || t.Methods != nil && t.BuiltIn()
}

// sendsHead reports whether one of args is a request that was made for the method HEAD, whose response has no body.
func sendsHead(args []*flow.Step) bool {
	return slices.ContainsFunc(args, func(s *flow.Step) bool {
		for s.Type() != nil && models.TypeIs(s.Type(), models.CarriesContext) {
			if _, isResult := s.SSA.(*ssa.Extract); isResult {
				return models.Is(s.Args[0].Callee(), models.MakesRequest) && slices.ContainsFunc(s.Args[0].Args, isHead)
			} else if s.Kind != flow.Read || s.Var.OnlyWrite() == nil {
				return models.Is(s.Callee(), models.OnlyResult) && sendsHead(s.Args[1:])
			}
			s = s.Var.OnlyWrite().Args[0]
		}
		return false
	})
}

func isHead(s *flow.Step) bool {
	text, ok := s.SSA.(*ssa.Const)
	return ok && text.Value != nil && text.Value.String() == `"HEAD"`
}

package nilderef

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// reportUnmadeMaps reports a write to a private map field that nothing in the package sets, although it makes such structs.
func (fn *function) reportUnmadeMaps() {
	for _, s := range fn.Steps {
		if _, updates := s.SSA.(*ssa.MapUpdate); !updates || !isLoad(s.Args[0]) || !s.Args[0].Cursor.Valid() {
			continue
		}
		load := s.Args[0]
		field := check.FieldOf(load.Args[0])
		if field == nil || field.Exported() || field.Pkg() != fn.Pass.Pkg || !fn.isLeftNil(field) || fn.branchesOn(field) {
			continue
		}
		u := nilUse{fn, harm.Of(fn.Graph(), load)}
		if u.Kind != harm.None && u.isEvaluated() && useRules.Admit(fn.Func, u.pos(), u) && fn.Blame(field) {
			fn.report(u.Harm, claim.Claim{
				Step:        load,
				Statement:   fmt.Sprintf("%s is always nil here, so %s", check.Text(load), fn.DescribeHarm(u.Harm)),
				Cause:       "nothing in the package makes the map " + field.Name(),
				Notes:       []claim.Note{{At: &ast.Ident{NamePos: field.Pos(), Name: field.Name()}, Text: "declared here"}},
				Proposition: claim.IsZero{Values: []*flow.Step{load}},
			})
		}
	}
}

// branchesOn reports whether the function looks into a field before it goes on, and so may know that it is not nil.
func (fn *function) branchesOn(field *types.Var) bool {
	return slices.ContainsFunc(fn.Steps, func(s *flow.Step) bool {
		if check.FieldOf(s) != field || s.User == nil || s.User.User == nil {
			return false
		}
		_, ranges := s.User.User.SSA.(*ssa.Range)
		return ranges || nilness.NilTested(s.User.User) != nil || s.User.User.Builtin() == "len"
	})
}

// fieldUses holds the fields that some code of the package may set, and those of the structs that it makes.
type fieldUses struct{ set, made map[*types.Var]bool }

func (fn *function) isLeftNil(field *types.Var) bool {
	uses := check.Memo[fieldUses](fn.Package)
	if uses.set == nil {
		*uses = fieldUses{make(map[*types.Var]bool), make(map[*types.Var]bool)}
		for _, file := range fn.Pass.Files {
			uses.addFrom(fn.Info, file)
		}
	}
	importsUnsafe := slices.Contains(fn.Pass.Pkg.Imports(), types.Unsafe)
	return uses.made[field] && !uses.set[field] && !importsUnsafe && !fn.IsInOtherBuild(field.Name())
}

// noteMade records the fields of a new t, and those of the structs within it.
func (uses fieldUses) noteMade(t types.Type) {
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if !uses.made[field.Origin()] {
				uses.made[field.Origin()] = true
				uses.noteMade(field.Type())
			}
		}
	}
}

func (uses fieldUses) addFrom(info *types.Info, file *ast.File) {
	add := func(targets ...ast.Expr) {
		for _, target := range targets {
			if selector, ok := ast.Unparen(target).(*ast.SelectorExpr); ok {
				target = selector.Sel
			}
			name, _ := target.(*ast.Ident)
			if field, ok := info.Uses[name].(*types.Var); ok && field.IsField() {
				uses.set[field.Origin()] = true
			}
		}
	}
	addAll := func(e ast.Expr) {
		if fields, ok := typesx.Deref(info.TypeOf(e)).Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				uses.set[field.Origin()] = true
			}
		}
	}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			add(n.Lhs...)
		case *ast.RangeStmt:
			add(n.Key, n.Value)
		case *ast.UnaryExpr:
			add(n.X)
		case *ast.KeyValueExpr:
			add(n.Key)
		case *ast.SelectorExpr:
			if selection := info.Selections[n]; selection != nil && selection.Kind() == types.MethodVal {
				add(n.X) // a method may take its address
			}
		case *ast.ValueSpec:
			if n.Values == nil && n.Type != nil {
				uses.noteMade(info.TypeOf(n.Type))
			}
		case *ast.CompositeLit:
			uses.noteMade(typesx.Deref(info.TypeOf(n)))
			if len(n.Elts) > 0 && !isKeyed(n.Elts[0]) {
				addAll(n)
			}
		case *ast.CallExpr:
			if info.Types[n.Fun].IsType() {
				addAll(n)
			} else if name, ok := n.Fun.(*ast.Ident); ok && info.Uses[name] == types.Universe.Lookup("new") {
				uses.noteMade(typesx.Deref(info.TypeOf(n)))
			}
		}
	}
}

func isKeyed(element ast.Expr) bool {
	_, ok := element.(*ast.KeyValueExpr)
	return ok
}

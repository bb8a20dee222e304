package check

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// MatchesNoCase reports whether e is the way past the last case of a switch with a tag.
func MatchesNoCase(e flow.Edge) bool {
	branch := e.Branch()
	if branch == nil || e.Outcome() || !branch.Cursor.Valid() || !IsCase(branch) || branch.Cursor.ParentEdgeKind() != edge.CaseClause_List {
		return false
	}
	for _, clause := range slices.Backward(branch.Cursor.Parent().Parent().Node().(*ast.BlockStmt).List) {
		if cases := clause.(*ast.CaseClause).List; cases != nil {
			return cases[len(cases)-1] == branch.Syntax()
		}
	}
	return false
}

// skipsEveryConstant reports whether e leaves a switch that has a case for each constant
// of an enumeration, and no default clause. Its author knows that no value gets there.
func (fn *Func) skipsEveryConstant(e flow.Edge) bool {
	if !MatchesNoCase(e) {
		return false
	}
	statement, _ := Statement(e.Branch())
	choice := statement.Node().(*ast.SwitchStmt)
	complete := MemoMap[*ast.SwitchStmt, bool](fn.Package)
	if _, known := complete[choice]; !known {
		missing, isEnumeration := fn.MissingConstants(choice)
		hasDefault := slices.ContainsFunc(choice.Body.List, func(clause ast.Stmt) bool { return clause.(*ast.CaseClause).List == nil })
		complete[choice] = isEnumeration && missing == 0 && !hasDefault
	}
	return complete[choice]
}

// MissingConstants counts the members of an enumeration that a switch with a tag has no case for. An enumeration
// is the constants of the tag's type or, if that has no name, those that are declared with the first case.
func (fn *Func) MissingConstants(choice *ast.SwitchStmt) (missing int, isEnumeration bool) {
	var covered []constant.Value
	var first ast.Expr
	for _, clause := range choice.Body.List {
		for _, e := range clause.(*ast.CaseClause).List {
			if value := fn.Info.Types[e].Value; value != nil {
				covered, first = append(covered, value), cmp.Or(first, e)
			}
		}
	}
	if covered == nil {
		return 0, false
	}
	members := constantsOfType(fn.Info.TypeOf(choice.Tag))
	if members == nil && len(covered) > 1 {
		members = fn.constantsDeclaredWith(first)
	}
	for _, member := range members {
		isMember := func(v constant.Value) bool { return v.ExactString() == member.Val().ExactString() }
		if !slices.ContainsFunc(covered, isMember) && !names.Sentinel.Matches(member.Name()) {
			missing++
		}
	}
	return missing, members != nil
}

func constantsOfType(t types.Type) (members []*types.Const) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return nil
	}
	scope := named.Obj().Parent()
	for _, name := range scope.Names() {
		if member, ok := scope.Lookup(name).(*types.Const); ok && types.Identical(member.Type(), named) {
			members = append(members, member)
		}
	}
	return members
}

// constantsDeclaredWith returns those of the declaration that has the one which e names, if it is in this package.
func (fn *Func) constantsDeclaredWith(e ast.Expr) (members []*types.Const) {
	name, _ := e.(*ast.Ident)
	named := fn.Info.Uses[name]
	for _, file := range fn.Pass.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok && named != nil && decl.Tok == token.CONST && decl.Pos() <= named.Pos() && named.Pos() < decl.End() {
				for _, spec := range decl.Specs {
					for _, name := range spec.(*ast.ValueSpec).Names {
						if member, ok := fn.Info.Defs[name].(*types.Const); ok && name.Name != "_" {
							members = append(members, member)
						}
					}
				}
			}
		}
	}
	return members
}

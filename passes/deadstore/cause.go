package deadstore

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// An ending says what becomes of a dead value.
type ending struct {
	store      *flow.Step
	overwrites []*flow.Step
	dropped    bool // on some path, nothing overwrites it
	partial    bool // the search gave up, so there may be more overwrites
}

// endOf is for the words of a finding, and endIn for a rule, which needs to know if the search gave up.
func endOf(store *flow.Step) ending                 { return findEnding(store, search.After) }
func endIn(fn *check.Func, store *flow.Step) ending { return findEnding(store, fn.After) }

func findEnding(store *flow.Step, after func(*flow.Step, func(*flow.Step) bool) search.Frontier) ending {
	next := after(store, func(s *flow.Step) bool { return replaces(s, store.Var) })
	overwrites := slices.DeleteFunc(slices.Clone(next.Steps), func(s *flow.Step) bool {
		return s.Kind == flow.Declare || s.Initializes
	})
	return ending{store, overwrites, next.Open || len(overwrites) < len(next.Steps), next.Partial}
}

// cause says why the value is never read, and marks the places that it names.
func (f ending) cause(fn *check.Func) (string, []claim.Note) {
	notes := check.Notes(claim.Overwrite, f.overwrites, "overwritten here")
	switch {
	case f.partial:
		return "every path overwrites or drops it", notes
	case len(f.overwrites) == 0:
		return whyDropped(fn, f.store)
	case len(f.overwrites) == 1 && f.overwrites[0] == f.store:
		if original := describeCopy(f.store); original != "" {
			return original, notes
		}
		return "the next pass overwrites it, and nothing after the loop uses it", notes
	}
	words, plural := fn.Lines(f.overwrites)
	if plural {
		words += " overwrite it"
	} else {
		words += " overwrites it"
	}
	if f.dropped {
		words += ", and no other path uses it"
	}
	if original := copyOf(f.store); original != "" && f.dropped {
		words += "; " + original
	}
	return words, notes
}

// whyDropped words the cause for a value that nothing overwrites.
func whyDropped(fn *check.Func, store *flow.Step) (string, []claim.Note) {
	root := store.Var.Root
	if original := describeCopy(store); original != "" {
		return original, []claim.Note{{At: root.Cursor.Node(), Text: "the copy is made here"}}
	}
	missesResult := root.Role == flow.Captured && store.Var == root && hasResult(fn.SSA.Parent().Signature, root.Type)
	if outer := shadowedBy(fn, root); outer != nil && !(missesResult && outer.Kind() == types.PackageVar) {
		return shadowing(fn, root, outer)
	}
	if root.Role == flow.Captured {
		if missesResult {
			return "this runs after the results are set, and " + root.Name + " is not a named result", nil
		}
		return "this runs when the function ends, and nothing uses " + root.Name + " after that", nil
	}
	if jump := jumpAfter(store); jump != nil {
		if use := nextUse(fn, store.Var, jump.End()); use != nil {
			word := keyword(jump)
			return fmt.Sprintf("the %s on line %d skips its use on line %d", word, fn.Line(jump.Pos()), fn.Line(use.Pos())), []claim.Note{
				{At: jump, Text: "this " + word + " leaves the value behind"},
				{At: use, Text: "this use never sees the value"},
			}
		}
	}
	subject := root.Name
	if root.Pointer != nil {
		subject = store.Var.Name
	} else if store.Var != root || store.Partial {
		subject = "that part of " + root.Name
	}
	words := "nothing after it uses " + subject
	if nextUse(fn, store.Var, store.Cursor.Parent().Node().End()) != nil {
		words = "no path leads from it to a use of " + subject
	}
	if root.Role == flow.Parameter || root.Role == flow.Receiver {
		words += ", and the caller does not see the change"
	}
	return words, nil
}

// copyOf says what the variable is a copy of, if store writes a part of it that
// was probably meant for the original.
func copyOf(store *flow.Step) string {
	root := store.Var.Root
	switch {
	case store.Var == root && !store.Partial:
	case root.Role == flow.Receiver:
		return root.Name + " is a copy, since the receiver is not a pointer"
	case root.Role == flow.Parameter:
		return root.Name + " is a copy of the argument"
	case root.Cursor.ParentEdgeKind() == edge.RangeStmt_Value:
		return root.Name + " is a copy of the element"
	}
	return ""
}

// describeCopy is like copyOf, also for a whole range variable, and for a struct that an assignment has copied.
func describeCopy(store *flow.Step) string {
	root := store.Var.Root
	if original := copyOf(store); original != "" || root.Pointer != nil || !root.Cursor.Valid() {
		return original
	} else if root.Cursor.ParentEdgeKind() == edge.RangeStmt_Value && !store.Initializes {
		return root.Name + " is a copy of the element"
	}
	definitions := root.Definitions()
	if i := slices.IndexFunc(definitions, copiesFromMemory); i >= 0 && (store.Var != root || store.Partial) {
		if source := definitions[i].Args[0]; cmp.Or(check.TupleOf(source), source).Cursor.Valid() {
			return root.Name + " is a copy of " + check.Text(cmp.Or(check.TupleOf(source), source))
		}
	}
	return ""
}

// copiesFromMemory reports whether s gives a whole variable a value that stays where it was too.
func copiesFromMemory(s *flow.Step) bool {
	if s.Kind != flow.Write || s.Var != s.Var.Root {
		return false
	}
	value := s.Args[0]
	if tuple := check.TupleOf(value); tuple != nil {
		value = tuple
	}
	op, isUnary := value.SSA.(*ssa.UnOp)
	_, isLiteral := s.Assigned().(*ast.CompositeLit)
	return value.Kind != flow.Call && value.Kind != flow.Const && !isLiteral && !(isUnary && op.Op == token.ARROW)
}

// shadowedBy returns the variable that v hides, if a store to it would have had
// a reader: it is a result or a package's variable, or is mentioned further down.
func shadowedBy(fn *check.Func, v *flow.Var) *types.Var {
	if v.Object == nil || v.Object.Kind() != types.LocalVar || v.Object.Parent() == nil {
		return nil
	}
	scope := v.Object.Parent()
	_, hidden := scope.Parent().LookupParent(v.Name, v.Object.Pos())
	outer, ok := hidden.(*types.Var)
	if !ok || outer.Pkg() != fn.Pass.Pkg || !types.AssignableTo(v.Type, outer.Type()) {
		return nil
	}
	uses := mentionsIn(fn).all[outer]
	if outer.Kind() == types.ResultVar || outer.Kind() == types.PackageVar || len(uses) > 0 && uses[len(uses)-1] > scope.End() {
		return outer
	}
	return nil
}

func shadowing(fn *check.Func, v *flow.Var, outer *types.Var) (string, []claim.Note) {
	hidden := fmt.Sprintf("the %s of line %d", outer.Name(), fn.Line(outer.Pos()))
	switch outer.Kind() {
	case types.ResultVar:
		hidden = "the named result " + outer.Name()
	case types.PackageVar:
		hidden = "the package's " + outer.Name()
	}
	inner, declarer := v.Object, ":="
	if v.Cursor.ParentEdgeKind() == edge.ValueSpec_Names {
		declarer = "var"
	}
	return fmt.Sprintf("the %s on line %d declares a new %s, which shadows %s", declarer, fn.Line(inner.Pos()), inner.Name(), hidden), []claim.Note{
		{At: nameOf(inner), Text: "the new " + inner.Name() + " is declared here"},
		{At: nameOf(outer), Text: "this is the " + outer.Name() + " that it shadows"},
	}
}

func nameOf(v *types.Var) *ast.Ident { return &ast.Ident{NamePos: v.Pos(), Name: v.Name()} }

// hasResult reports whether a function has a result of type t.
func hasResult(signature *types.Signature, t types.Type) bool {
	return slices.ContainsFunc(slices.Collect(signature.Results().Variables()), func(result *types.Var) bool {
		return types.Identical(result.Type(), t)
	})
}

// jumpAfter returns the break, continue, goto or return that ends the block of
// a store, or a block around it within the same loop, or nil.
func jumpAfter(store *flow.Step) ast.Stmt {
	for c := range store.Cursor.Enclosing() {
		switch c.Node().(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.FuncLit, *ast.FuncDecl:
			return nil
		case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
			if jump := finalJump(c); jump != nil {
				return jump
			}
		}
	}
	return nil
}

func finalJump(block inspector.Cursor) ast.Stmt {
	last, _ := block.LastChild()
	switch statement := last.Node().(type) {
	case *ast.ReturnStmt:
		return statement
	case *ast.BranchStmt:
		if statement.Tok != token.FALLTHROUGH {
			return statement
		}
	}
	return nil
}

func keyword(jump ast.Stmt) string {
	if branch, ok := jump.(*ast.BranchStmt); ok {
		return branch.Tok.String()
	}
	return token.RETURN.String()
}

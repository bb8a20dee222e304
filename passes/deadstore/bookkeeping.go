package deadstore

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isBookkeeping reports whether store loses neither work nor information, and only keeps a
// variable true to its meaning, in the way of a store beside it that is read.
func isBookkeeping(fn *check.Func, store *flow.Step) bool {
	if endsSeries(fn, store) {
		return true
	}
	isPlainCopy := store.Assigned() != nil && !store.Initializes && !store.Partial && !doesWork(store)
	if !isPlainCopy || typesx.IsError(store.Var.Type) || shadowedBy(fn, store.Var.Root) != nil {
		return false
	}
	if isPartOfLiveAssignment(fn, store) {
		return true
	}
	return store.Var.Role == flow.Local && (repeatsLiveStore(fn, store) || isKeptInStep(fn, store))
}

type deadStores map[*flow.Step]bool

func isLive(fn *check.Func, s *flow.Step) bool {
	dead := check.Shared(fn, func(fn *check.Func) deadStores {
		dead := make(deadStores)
		for _, s := range fn.Liveness().DeadStores() {
			dead[s] = true
		}
		return dead
	})
	return s.Kind == flow.Write && s.Assigned() != nil && !s.Initializes && !dead[s]
}

// isPartOfLiveAssignment reports whether store is in an assignment such as a, b = b, a, of which another part is read.
func isPartOfLiveAssignment(fn *check.Func, store *flow.Step) bool {
	statement := statementOf(store)
	isLivePart := func(s *flow.Step) bool { return isLive(fn, s) && statementOf(s) == statement }
	return copyOf(store) == "" && !readsItself(store) && slices.ContainsFunc(near(store), isLivePart)
}

// repeatsLiveStore reports whether nothing overwrites store, and an earlier statement makes the same store, to be read.
func repeatsLiveStore(fn *check.Func, store *flow.Step) bool {
	return len(endIn(fn, store).overwrites) == 0 && slices.ContainsFunc(store.Var.Root.Steps, func(s *flow.Step) bool {
		return s.Var == store.Var && s.Pos() < store.Pos() && isLive(fn, s) && check.Same(fn.Info, s.Assigned(), store.Assigned())
	})
}

// isKeptInStep reports whether store copies a field to its like, and another that is read is copied along with it.
func isKeptInStep(fn *check.Func, store *flow.Step) bool {
	source := copiedStruct(store)
	return source != nil && slices.ContainsFunc(near(store), func(s *flow.Step) bool {
		return isLive(fn, s) && s.Var.Root == store.Var.Root && copiedStruct(s) != nil && check.Same(fn.Info, copiedStruct(s), source)
	})
}

// copiedStruct returns b if store is a.f = b.f.
func copiedStruct(store *flow.Step) ast.Expr {
	target, isField := store.Syntax().(*ast.SelectorExpr)
	if value, ok := store.Assigned().(*ast.SelectorExpr); ok && isField && value.Sel.Name == target.Sel.Name {
		return value.X
	}
	return nil
}

// near returns the steps of store's block around it, which hold those of the statements beside it.
func near(store *flow.Step) []*flow.Step {
	const reach = 16
	steps := store.Block.Steps
	i := store.Index - steps[0].Index
	return steps[max(i-reach, 0):min(i+reach, len(steps))]
}

func statementOf(s *flow.Step) inspector.Cursor {
	c := s.Cursor
	for !isStatement(c.Node()) {
		c = c.Parent()
	}
	return c
}

func isStatement(n ast.Node) bool {
	_, ok := n.(ast.Stmt)
	return ok
}

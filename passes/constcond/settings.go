package constcond

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// comparesSettings reports whether c picks between named constants, and so
// follows them when they are edited: limit := A; if B > limit { limit = B }.
func (c condition) comparesSettings(fn *check.Func) bool {
	namesConstant := func(n ast.Node) bool {
		for n := range ast.Preorder(n) {
			if id, ok := n.(*ast.Ident); ok {
				if constant, ok := fn.Info.Uses[id].(*types.Const); ok && constant.Pkg() != nil {
					_, isEnumeration := constant.Type().(*types.Named)
					return !isEnumeration || constant.Pkg().Path() == "time"
				}
			}
		}
		return false
	}
	return slices.ContainsFunc(c.why.writes, func(write *flow.Step) bool {
		return write.Kind == flow.Write && write.Assigned() != nil && namesConstant(write.Assigned())
	})
}

// restsOnChosenValue reports whether c tests a number or a text that its author
// has just picked, as in mode := "fast". What waits for a value starts at zero
// or -1, or has a loop that should change it.
func (c condition) restsOnChosenValue(fn *check.Func) bool {
	write := c.why.soleWrite()
	if write == nil || write.Kind != flow.Write {
		return false
	}
	literal, ok := write.Assigned().(*ast.BasicLit)
	if !ok || check.IsZero(fn.Info, literal) || c.isResetEachPass() {
		return false
	}
	return !write.Initializes || c.why.neverAssigned() && !hasLoopBetween(fn, write, c.step)
}

// isSwitchedByHand reports whether a variable that nothing assigns is there for its author to edit.
func (c condition) isSwitchedByHand(fn *check.Func) bool {
	read := c.why.reads[0]
	if names.Switch.Matches(read.Var.Name) {
		return true
	}
	// A lost assignment needs a place to be lost from.
	declaration := c.why.writes[0]
	if declaration.Initializes && declaration.Index+1 == read.Index && c.why.earlier(fn) == nil {
		return true
	}
	if !fn.InTest() {
		// What starts as true is an option, unless a loop could have found otherwise.
		startsTrue, _ := fn.Constants().Value(read).Bool()
		return startsTrue && !hasLoopBetween(fn, declaration, read)
	}
	// Tests are full of knobs, and of assertions about zero values.
	return read.Var != read.Var.Root || read.Var.Role == flow.Captured || !hasLoopBetween(fn, declaration, read)
}

func hasLoopBetween(fn *check.Func, from, to *flow.Step) bool {
	return slices.ContainsFunc(fn.Loops, func(loop *flow.Loop) bool {
		return from.Block.Index < loop.Header.Index && loop.Header.Index <= to.Block.Index
	})
}

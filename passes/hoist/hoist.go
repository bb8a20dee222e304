package hoist

import (
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	if len(fn.Blocks) == 1 || len(fn.Repeated().Exprs) == 0 {
		return
	}
	seen := make(map[inspector.Cursor]bool)
	claimed := make(map[*flow.Step]bool) // an outer statement has reported it
	for _, b := range fn.Blocks {
		branch := b.Branch()
		if branch == nil {
			continue
		}
		// Only a statement's first branch comes before all its arms.
		statement, ok := check.Statement(branch)
		if !ok || seen[statement] {
			continue
		}
		seen[statement] = true
		var hoistable [][]*flow.Step
		for e := range computedOnEveryPath(fn, b) {
			if uses := usesInArms(fn, branch, statement.Node(), e); uses != nil && !claimed[uses[0]] {
				hoistable = append(hoistable, uses)
				for _, use := range uses {
					claimed[use] = true
				}
			}
		}
		if hoistable != nil {
			report(fn, branch, statement.Node(), hoistable)
		}
	}
}

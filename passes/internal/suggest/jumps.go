package suggest

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// jumps holds the goto statements of a function, by the block or clause that has their label.
type jumps map[ast.Node]*jumpTargets

type jumpTargets struct {
	labels   []token.Pos // sorted
	earliest []token.Pos // for each label, the first goto to it or to a later one
}

func (f *function) jumps() jumps {
	if f.gotos == nil {
		f.gotos = f.findJumps()
	}
	return f.gotos
}

func (f *function) findJumps() jumps {
	first := make(map[token.Pos]token.Pos) // by label
	var labels []inspector.Cursor
	for c := range f.Cursor.Preorder((*ast.BranchStmt)(nil), (*ast.LabeledStmt)(nil)) {
		if jump, ok := c.Node().(*ast.BranchStmt); !ok {
			labels = append(labels, c)
		} else if jump.Tok == token.GOTO {
			remember(&first, f.Info.Uses[jump.Label].Pos(), jump.Pos)
		}
	}
	found := make(map[ast.Node]*jumpTargets)
	for _, label := range labels {
		if from, ok := first[label.Node().Pos()]; ok {
			targets := remember(&found, withLabels(label).Parent().Node(), func() *jumpTargets { return new(jumpTargets) })
			targets.labels, targets.earliest = append(targets.labels, label.Node().Pos()), append(targets.earliest, from)
		}
	}
	for _, targets := range found {
		for i := len(targets.earliest) - 2; i >= 0; i-- {
			targets.earliest[i] = min(targets.earliest[i], targets.earliest[i+1])
		}
	}
	return found
}

// bypass reports whether a goto would skip a declaration just before a statement,
// by going to the statement's own label or from before the statement to after it.
func (j jumps) bypass(statement inspector.Cursor) bool {
	targets, n := j[statement.Parent().Node()], statement.Node()
	if targets == nil {
		return false
	}
	i, _ := slices.BinarySearch(targets.labels, n.Pos())
	return i < len(targets.labels) && (within(targets.labels[i], n) || targets.earliest[i] < n.Pos())
}

// landBetween reports whether a goto leads between two statements of one list.
func (j jumps) landBetween(first, second inspector.Cursor) bool {
	targets := j[first.Parent().Node()]
	return targets != nil && slices.ContainsFunc(targets.labels, func(label token.Pos) bool {
		return first.Node().Pos() < label && label < second.Node().Pos()
	})
}

package deadstore

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func (s uselessStore) hasUseThatNeverRuns() bool {
	return lastUnevaluatedUse(s.fn, s.Var.Root) > s.Pos()
}

// lastUnevaluatedUse returns the last place where the source mentions v although
// nothing runs there: in a constant such as len(array), or after a call that
// never returns. It returns token.NoPos if there is none.
func lastUnevaluatedUse(fn *check.Func, v *flow.Var) token.Pos {
	m := mentionsIn(fn)
	last, known := m.unevaluated[v]
	if !known {
		last = lastOutside(m.all[v.Object], extents(fn, v))
		m.unevaluated[v] = last
	}
	return last
}

type extent struct{ from, to token.Pos }

// extents returns the pieces of source that the steps on v stand for.
func extents(fn *check.Func, v *flow.Var) (all []extent) {
	for _, s := range v.Steps {
		if s.Kind != flow.Escape {
			all = append(all, extent{s.Pos(), s.End()})
			continue
		}
		// An address has no position of its own: take the statement that uses it.
		for !s.Cursor.Valid() && s.Index+1 < len(fn.Steps) {
			s = fn.Steps[s.Index+1]
		}
		if !s.Cursor.Valid() {
			continue
		}
		for c := range s.Cursor.Enclosing() {
			if statement, ok := c.Node().(ast.Stmt); ok {
				all = append(all, extent{statement.Pos(), statement.End()})
				break
			}
		}
	}
	return all
}

// lastOutside returns the last of the ascending positions that is in no extent.
func lastOutside(positions []token.Pos, extents []extent) (last token.Pos) {
	slices.SortFunc(extents, func(a, b extent) int { return cmp.Compare(a.from, b.from) })
	var covered token.Pos
	for _, pos := range positions {
		for ; len(extents) > 0 && extents[0].from <= pos; extents = extents[1:] {
			covered = max(covered, extents[0].to)
		}
		if pos >= covered {
			last = pos
		}
	}
	return last
}

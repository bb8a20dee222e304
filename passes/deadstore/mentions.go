package deadstore

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// mentions holds where the function being checked names each variable.
type mentions struct {
	of          *flow.Func
	all         map[types.Object][]token.Pos
	reads       map[*flow.Var][]*flow.Step // filled by nextUse
	unevaluated map[*flow.Var]token.Pos    // filled by lastUnevaluatedUse
}

func mentionsIn(fn *check.Func) *mentions {
	m := check.Memo[mentions](fn.Package)
	if m.of != fn.Graph() {
		*m = mentions{fn.Graph(), make(map[types.Object][]token.Pos), make(map[*flow.Var][]*flow.Step), make(map[*flow.Var]token.Pos)}
		for c := range fn.Cursor.Preorder((*ast.Ident)(nil)) {
			if object, ok := fn.Info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok && !object.IsField() {
				m.all[object] = append(m.all[object], c.Node().Pos())
			}
		}
	}
	return m
}

// nextUse returns the first read of v that the source has after pos, or nil.
func nextUse(fn *check.Func, v *flow.Var, pos token.Pos) *flow.Step {
	m := mentionsIn(fn)
	reads, known := m.reads[v]
	if !known {
		reads = slices.DeleteFunc(slices.Clone(v.Root.Steps), func(s *flow.Step) bool {
			return s.Kind != flow.Read || s.Implicit || !s.Var.Overlaps(v)
		})
		slices.SortFunc(reads, func(a, b *flow.Step) int { return cmp.Compare(a.Pos(), b.Pos()) })
		m.reads[v] = reads
	}
	if i := sort.Search(len(reads), func(i int) bool { return reads[i].Pos() >= pos }); i < len(reads) {
		return reads[i]
	}
	return nil
}

package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// through passes the value of the expression at c through a generic probe.
// The values of a tuple go through it together.
func (r *Rewriter) through(c inspector.Cursor, probe, format string, args ...any) {
	e, leading := c.Node().(ast.Expr), fmt.Sprintf(format, args...)
	r.splitUpdate(c)
	tuple, ok := r.Info.TypeOf(e).(*types.Tuple)
	if !ok {
		r.around(e, "probe.%s[%s](%s, ", probe, r.typeOf(e), leading)
		return
	}
	r.wrap(e, func(text string) string {
		return r.unpack(tuple, text, func(parts []string) []string {
			return []string{fmt.Sprintf("probe.%s(%s, [...]any{%s})", probe, leading, strings.Join(parts, ", "))}
		})
	})
}

var holderName = regexp.MustCompile(`(\S+) already holds`)

// redundant compares a value with the latest earlier one, and with the variable said to hold it.
func (r *Rewriter) redundant(claim int, later inspector.Cursor, d analysis.Diagnostic) error {
	holder := holderName.FindStringSubmatch(d.Message)
	var earlier []inspector.Cursor
	for _, related := range d.Related {
		if holder != nil && strings.Contains(related.Message, "assigned") {
			continue
		}
		c, err := r.value(related.Pos, related.End)
		if err != nil {
			return err
		}
		earlier = append(earlier, c)
	}
	if earlier == nil {
		return errors.New("no earlier computation is marked")
	}
	if holder != nil { // by name, which also shows that it is in scope
		r.through(later, "Held", "%d, &%s", claim, holder[1])
	}
	cell := r.local("Cell", later, earlier...)
	r.through(later, "Again", "%d, &%s", claim, cell)
	for _, c := range earlier {
		if isTaggedCase(c) && r.isBool(later) && !r.isBool(c) { // what it computes is tag == case
			if err := r.onOutcome(c, "probe.Save(&%s, ", cell); err != nil {
				return err
			}
			continue
		}
		r.through(c, "Save", "&%s", cell)
	}
	return nil
}

// invariant compares the values of an expression within one run of a loop.
func (r *Rewriter) invariant(claim int, at inspector.Cursor, d analysis.Diagnostic) error {
	if len(d.Related) == 0 {
		return errors.New("no loop is marked")
	}
	loop, ok := r.loopAt(d.Related[0].Pos)
	if !ok {
		return errors.New("the first related position is not a loop")
	}
	cell := r.local("Cell", loop, at)
	r.onEntry(loop, cell+".Clear()")
	r.through(at, "Steady", "%d, &%s", claim, cell)
	return nil
}

func (r *Rewriter) loopAt(pos token.Pos) (inspector.Cursor, bool) {
	return r.startingAt(pos, (*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.LabeledStmt)(nil))
}

// onEntry runs stmt whenever control comes to a statement from above.
func (r *Rewriter) onEntry(c inspector.Cursor, stmt string) {
	if _, ok := c.Node().(*ast.LabeledStmt); !ok && c.ParentEdgeKind() == edge.LabeledStmt_Stmt {
		if len(r.gotos(c.Parent())) == 0 {
			c = c.Parent() // break and continue need their label next to the statement
		}
	}
	r.before(c.Node(), stmt)
	for _, jump := range r.gotos(c) {
		if jump.Pos() < c.Node().Pos() {
			r.before(jump, stmt)
		}
	}
}

// gotos lists the jumps to the statement at c.
func (r *Rewriter) gotos(c inspector.Cursor) (jumps []*ast.BranchStmt) {
	labelled, ok := c.Node().(*ast.LabeledStmt)
	if !ok {
		return nil
	}
	for b := range enclosingFunc(c).Preorder((*ast.BranchStmt)(nil)) {
		jump := b.Node().(*ast.BranchStmt)
		if jump.Tok == token.GOTO && r.Info.Uses[jump.Label] == r.Info.Defs[labelled.Label] {
			jumps = append(jumps, jump)
		}
	}
	return jumps
}

// constant watches a condition, or the comparison of a case with its switch's tag.
func (r *Rewriter) constant(claim int, at inspector.Cursor, message string) error {
	want := strings.Contains(message, "always true")
	if want == strings.Contains(message, "always false") {
		return errors.New("the message names no outcome")
	}
	return r.onOutcome(at, "probe.Always(%d, %t, ", claim, want)
}

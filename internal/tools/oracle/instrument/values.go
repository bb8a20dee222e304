package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/claim"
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

// repeats compares a value with the latest earlier one, and with the variable said to hold it.
func (x experiment) repeats(p claim.Repeats) error {
	later, err := x.value(p.Step.Syntax())
	if err != nil {
		return err
	}
	var earlier []inspector.Cursor
	for _, s := range p.Earlier {
		c, err := x.value(s.Syntax())
		if err != nil {
			return err
		}
		earlier = append(earlier, c)
	}
	if earlier == nil {
		return errors.New("it names no earlier computation")
	}
	if p.Holder != nil { // by name, which also shows that it is in scope
		x.through(later, "Held", "%d, &%s", x.id, p.Holder.Name)
	}
	cell := x.local("Cell", later, earlier...)
	x.through(later, "Again", "%d, &%s", x.id, cell)
	for _, c := range earlier {
		if isTaggedCase(c) && x.isBool(later) && !x.isBool(c) { // what it computes is tag == case
			if err := x.onOutcome(c, "probe.Save(&%s, ", cell); err != nil {
				return err
			}
			continue
		}
		x.through(c, "Save", "&%s", cell)
	}
	return nil
}

// invariant compares the values of an expression within one run of a loop.
func (x experiment) invariant(p claim.Invariant) error {
	at, err := x.value(p.Expr)
	if err != nil {
		return err
	}
	loop, err := x.find(p.Loop.Cursor.Node())
	if err != nil {
		return err
	}
	cell := x.local("Cell", loop, at)
	x.onEntry(loop, cell+".Clear()")
	x.through(at, "Steady", "%d, &%s", x.id, cell)
	return nil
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

// hasOutcome watches a condition, or the comparison of a case with its switch's tag.
func (x experiment) hasOutcome(p claim.HasOutcome) error {
	at, err := x.value(p.Condition)
	if err != nil {
		return err
	}
	return x.onOutcome(at, "probe.Always(%d, %t, ", x.id, p.Outcome)
}

package leak

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// name returns the resource as a message calls it.
func (r *resource) name() string {
	from := check.ExprText(r.call.Syntax().(*ast.CallExpr).Fun)
	assignment, _ := r.call.Cursor.Parent().Node().(*ast.AssignStmt)
	switch named := len(r.trace.Holders) > 0; {
	case named && assignment != nil && len(assignment.Rhs) == 1 && isSelector(assignment.Lhs[r.result]) && !r.isReleasedBy(models.ByBody):
		return check.ExprText(assignment.Lhs[r.result]) + " from " + from
	case named && r.isReleasedBy(models.ByBody):
		return r.trace.Holders[0].Name + ".Body from " + from
	case named:
		return r.trace.Holders[0].Name + " from " + from
	case r.isReleasedBy(models.ByBody):
		return "the body of the response from " + from
	case r.isReleasedBy(models.ByCall):
		return "the cancel function from " + from
	}
	return "the result of " + from
}

func (r *resource) claim(facts *held.Result) claim.Claim {
	paths := r.leaks
	slices.SortStableFunc(paths, func(a, b held.Path) int { return cmp.Compare(r.position(a), r.position(b)) })
	c := claim.Claim{Step: r.call, Certainty: claim.May, Witness: paths[0].Edges, Proposition: claim.OnSomePath}
	c.Evidence.Basis, c.Occurrences = r.Basis, len(paths)
	for i, p := range paths {
		way := facts.WayOut(p)
		if i == 0 {
			c.Cause, c.Notes = r.cause(p, way), way.Notes()
		}
		note := claim.Note{Role: claim.Exit, Step: p.End, At: way.At, Text: "not " + resources.Participle(r.Methods) + " here"}
		if p.Next.Kind != held.Exit && way.Jump == nil {
			note.Role, note.Text = claim.Overwrite, "replaced here"
		}
		if !slices.ContainsFunc(c.Notes, func(other claim.Note) bool { return other.At.Pos() == note.At.Pos() }) {
			c.Notes = append(c.Notes, note)
		}
	}
	c.Notes = append(c.Notes, check.ChainNotes(r.Chain)...)
	if r.Chain != nil {
		c.Evidence.Details = func() ([]claim.Note, string) { return nil, r.Chain.String() + "." }
	}
	switch drains := models.Is(typesx.Method(r.typ, "Next"), models.ReleasedIfFalse) && len(r.trace.Holders) > 0; {
	case len(r.trace.Uses) > 0 || r.trace.Assumed || drains || r.Evidence != resources.Known && r.Evidence != resources.Encoder:
		c.Statement = fmt.Sprintf("%s may not be %s", r.Name, resources.Participle(r.Methods))
	case len(r.trace.Holders) == 0:
		c.Certainty, c.Statement, c.Cause = claim.Always, fmt.Sprintf("%s is never %s", r.Name, resources.Participle(r.Methods)), "no variable keeps it"
	default:
		c.Certainty, c.Statement = claim.Always, fmt.Sprintf("%s is never %s", r.Name, resources.Participle(r.Methods))
	}
	if c.Certainty == claim.Always {
		c.Proposition = claim.NeverReleased{Acquire: r.call}
	}
	c.UnsafeFixes = r.unsafeFixes(facts, paths)
	return c
}

// position orders paths by where they end.
func (r *resource) position(p held.Path) int {
	return int(cmp.Or(p.End.Pos(), r.fn.Cursor.Node().End()))
}

// cause names the exit of a path, and the branch that leads there.
func (r *resource) cause(p held.Path, way held.WayOut) string {
	cause, line := "", r.fn.Line(way.At.Pos())
	for _, use := range r.trace.Uses {
		if call := r.failingAdopter(use); call != nil && use.Step == p.End {
			return fmt.Sprintf("%s on line %d keeps it only if it succeeds", names.Called(call.Syntax()), line)
		}
	}
	switch {
	case way.Jump != nil || p.Next.Kind == held.Exit:
		cause = fmt.Sprintf("the %s on line %d leaves it behind", way.Word, line)
	case p.Next.Kind == held.Replace:
		cause = fmt.Sprintf("line %d overwrites it", line)
	default:
		cause = "the next pass of the loop replaces it"
	}
	if way.Turn.From != nil {
		if when := held.When(r.fn, way.Turn); when != "" {
			cause += ", " + when
		}
	}
	return cause
}

func isSelector(e ast.Expr) bool {
	_, selects := e.(*ast.SelectorExpr)
	return selects
}

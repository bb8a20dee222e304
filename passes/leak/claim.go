package leak

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// name returns the resource as a message calls it.
func (r *resource) name() string {
	from := check.ExprText(r.call.Syntax().(*ast.CallExpr).Fun)
	switch named := len(r.trace.Holders) > 0; {
	case named && r.kind == resources.Response:
		return r.trace.Holders[0].Name + ".Body from " + from
	case named:
		return r.trace.Holders[0].Name + " from " + from
	case r.kind == resources.Response:
		return "the body of the response from " + from
	case r.kind == resources.Cancel:
		return "the cancel function from " + from
	}
	return "the result of " + from
}

func (r *resource) released() string {
	switch r.kind {
	case resources.Cancel:
		return "called"
	case resources.Transaction:
		return "committed or rolled back"
	}
	return "closed"
}

func (r *resource) claim(facts *held.Result) claim.Claim {
	paths := slices.DeleteFunc(r.leaks, func(p held.Path) bool { return p.Next.Kind == held.Exit && r.isInMain() })
	slices.SortStableFunc(paths, func(a, b held.Path) int { return cmp.Compare(r.position(a), r.position(b)) })
	c := claim.Claim{Step: r.call, Certainty: claim.May, Witness: paths[0].Edges, Proposition: claim.OnSomePath}
	for i, p := range paths {
		way := facts.WayOut(p)
		if i == 0 {
			c.Cause, c.Notes = r.cause(p, way), way.Notes()
		}
		note := claim.Note{Role: claim.Exit, Step: p.End, At: way.At, Text: "not " + r.released() + " here"}
		if p.Next.Kind != held.Exit && way.Jump == nil {
			note.Role, note.Text = claim.Overwrite, "replaced here"
		}
		if !slices.ContainsFunc(c.Notes, func(other claim.Note) bool { return other.At.Pos() == note.At.Pos() }) {
			c.Notes = append(c.Notes, note)
		}
	}
	c.Notes = append(c.Notes, check.ChainNotes(r.opening)...)
	if r.opening != nil {
		c.Evidence.Details = func() ([]claim.Note, string) { return nil, r.opening.String() + "." }
	}
	switch drains := r.kind == resources.Rows && len(r.trace.Holders) > 0; {
	case len(r.trace.Uses) > 0 || r.trace.Assumed || drains || r.evidence != resources.Known && r.evidence != resources.Encoder:
		c.Statement = fmt.Sprintf("%s may not be %s", r.Name, r.released())
	case len(r.trace.Holders) == 0:
		c.Certainty, c.Statement, c.Cause = claim.Always, fmt.Sprintf("%s is never %s", r.Name, r.released()), "no variable keeps it"
	default:
		c.Certainty, c.Statement = claim.Always, fmt.Sprintf("%s is never %s", r.Name, r.released())
	}
	if c.Certainty == claim.Always {
		c.Proposition = claim.NeverReleased{Acquire: r.call}
	}
	return c
}

// position orders paths by where they end.
func (r *resource) position(p held.Path) int {
	return int(cmp.Or(p.End.Pos(), r.fn.Cursor.Node().End()))
}

// cause names the exit of a path, and the branch that leads there.
func (r *resource) cause(p held.Path, way held.WayOut) string {
	cause, line := "", r.fn.Line(way.At.Pos())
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

package uninit

import (
	"fmt"
	"go/ast"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func reportShadowed(fn *check.Func, read shadow.Read) {
	v := read.Step.Var
	if !fn.Blame(mistakeOf(v.Root)) {
		return
	}
	c, zero := zeroClaim(fn, read.Step), check.ZeroWord(v.Type)
	c.At, c.Statement = check.Keyword(read.At), fmt.Sprintf("%s is always %s here", v, zero)
	keyword := ":="
	if read.Inner.ParentEdgeKind() == edge.ValueSpec_Names {
		keyword = "var"
	}
	c.Cause = fmt.Sprintf("the %s on line %d declares a new %s instead of assigning this one", keyword, fn.Line(read.Inner.Node().Pos()), v.Root)
	c.Notes = []claim.Note{declaration(v.Root), {Role: claim.Waypoint, Step: read.Taken, At: read.Inner.Node(), Text: "this is another variable"}}
	switch {
	case read.Loop != nil:
		c.Statement = fmt.Sprintf("the loop never changes %s", v)
		c.Notes[0].Text = "declared here"
		c.Evidence = claim.Evidence{Var: v, Facts: claim.Reaching, Avoid: claim.AvoidNothing}
		c.Proposition = claim.Invariant{Expr: read.At.(ast.Expr), Loop: read.Loop}
	case !read.Certain:
		c.Statement = fmt.Sprintf("%s may still be %s here", v, zero)
		c.Certainty, c.Proposition = claim.May, claim.OnSomePath
	case !check.IsSourceRead(read.Step):
		c.Proposition = claim.Untestable{Reason: "the read is in a closure, which has a graph of its own"}
	}
	c.UnsafeFixes = suggest.Unshadow(fn, read.Inner)
	fn.Report(c)
	for _, part := range fn.Cells[v.Root.Lo:v.Root.Hi] {
		fn.Blame(mistakeOf(part))
	}
}

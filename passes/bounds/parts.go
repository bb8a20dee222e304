package bounds

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A part is a constant index into the parts of a text, beyond what splitting it promises.
type part struct {
	requirement
	c     *checker
	split *flow.Step
}

var partRules = check.Rules[part]{
	{Name: "own-text", Level: check.Strict, Applies: part.isOfKnownText,
		Doc:     "a text that is split and then indexed is a test's, or the function has looked into it or built it",
		Example: `if strings.HasPrefix(s, "key=") { use(strings.Split(s, "=")[1]) }`},
	{Name: "untested-parts", Level: check.Suspect, Applies: check.Always[part],
		Doc:     "a constant index is beyond what Split, Fields or a submatch promise, and nothing tests the length",
		Example: `value := strings.Split(s, "=")[1]`},
}

// checkParts reports the first such index of each list that nothing looks at in another way.
func (c *checker) checkParts(requirements []requirement) {
	for _, r := range requirements {
		if r.x.step == nil || r.x.step.Kind != flow.Const || r.y.step != r.list() || r.mayFitCapacity {
			continue
		}
		p, index := part{r, c, c.splitterOf(r.list())}, fixedValue(r.x.step)
		looksFirst := func(s *flow.Step) bool { return s.Index < r.access.Index && isLookedAt(s) }
		if p.split == nil || r.list().Kind == flow.Read && slices.ContainsFunc(r.list().Var.Steps, looksFirst) ||
			!c.Intervals().Runs(r.access) || c.Intervals().Value(r.list()).Within(intervals.AtLeast(index-r.most)) || index == 0 && intervals.Splits(p.split) {
			continue
		}
		if partRules.Admit(c.Func, r.access.Pos(), p) && c.Blame(p.split) {
			c.Report(claim.Claim{
				Step: r.access, Certainty: claim.May, Proposition: claim.Untestable{Reason: "it depends on a text from outside"},
				Statement: check.Text(r.access) + " may be out of range",
				Cause:     fmt.Sprintf("%s on line %d may give fewer parts, and nothing tests that", names.Called(p.split.Syntax()), c.Line(p.split.Pos())),
				Notes:     []claim.Note{{Role: claim.Cause, Step: p.split, Text: "the text is split here"}},
			})
		}
	}
}

// splitterOf returns the call that list comes from, if that splits a text, itself or in its body.
func (c *checker) splitterOf(list *flow.Step) *flow.Step {
	if write := check.SoleWrite(list); write != nil {
		list = write.Args[0]
	}
	splits := func(s *flow.Step) bool { return models.Is(s.Callee(), models.SplitsText) }
	if list.Kind != flow.Call || list.Callee() == nil || !list.Cursor.Valid() {
		return nil
	}
	callee := c.Declared(list.Callee())
	if splits(list) || callee != nil && slices.ContainsFunc(callee.Steps, splits) && !slices.ContainsFunc(callee.Steps, panics) {
		return list
	}
	return nil
}

func panics(s *flow.Step) bool { return search.IsExit(s) && s.Kind != flow.Return }

// isLookedAt reports whether s hands a list to anything but an index.
func isLookedAt(s *flow.Step) bool {
	if s.Kind != flow.Read || s.User == nil {
		return s.Kind == flow.Read || s.Kind == flow.Escape
	}
	switch s.User.SSA.(type) {
	case *ssa.IndexAddr, *ssa.Slice:
		return false
	}
	return true
}

// isOfKnownText reports whether an earlier branch has had a variable of the text, or the function has joined it.
func (p part) isOfKnownText() bool {
	text := p.split.Args[1]
	if p.split.Callee().Signature().Recv() != nil && len(p.split.Args) > 2 {
		text = p.split.Args[2]
	}
	return p.c.InTest() || text.Kind == flow.Const || text.Expr != nil && slices.ContainsFunc(text.Expr.Steps, func(s *flow.Step) bool {
		isArgument := s.User != nil && s.User != p.split && s.User.Kind == flow.Call && s.User.Builtin() == ""
		return s.Index < p.split.Index && isArgument && !values.HasLength(s.User.Type())
	})
}

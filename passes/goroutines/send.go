package goroutines

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// A channel is an unbuffered one in a local variable, which only the function and its goroutines have.
type channel struct {
	fn       *check.Func
	made     *flow.Step          // the write
	receives map[*flow.Step]bool // the reads of the variable that are received from
	senders  []sender
}

// A sender is a goroutine with a send outside select.
type sender struct {
	start, send *flow.Step
	body        *flow.Func
}

var sendRules = check.Rules[*channel]{
	{Name: "main", Level: check.Silent, Applies: func(c *channel) bool { return c.fn.SSA.Name() == "main" && c.fn.Pass.Pkg.Name() == "main" },
		Doc:     "the receiver is main, whose end is that of the process",
		Example: "func main() { go func() { c <- serve() }(); select { case <-c: case <-stop: } }"},
}

func reportBlockedSends(fn *check.Func, made *flow.Step) {
	size, isConstant := made.SSA.(*ssa.MakeChan).Size.(*ssa.Const)
	if !isConstant || size.Int64() != 0 || made.User == nil || made.User.Kind != flow.Write {
		return
	}
	c := &channel{fn: fn, made: made.User, receives: make(map[*flow.Step]bool)}
	if !c.findUses() || len(c.receives) == 0 {
		return
	}
	for _, s := range c.senders {
		w, found := findPath(fn, query{From: s.start, Visit: c.visit(s), Cross: c.cross(s)})
		if !found || !rules.Admit(fn, s.send.Pos(), fn) || !sendRules.Admit(fn, s.send.Pos(), c) {
			continue
		}
		name, at, way := c.made.Var.Name, exitOf(fn, w.End), "return"
		if w.End.Kind != flow.Return {
			at, way = w.End, "make the channel anew"
		}
		fn.Report(claim.Claim{
			Step: s.start, At: s.send, Certainty: claim.May, Witness: w.Path, Proposition: claim.OnSomePath,
			Statement:   "this send may block for ever, and its goroutine with it",
			Cause:       fmt.Sprintf("%s has no buffer, and its only receiver can %s on %s without receiving", name, way, fn.LineFrom(s.send.Pos(), at.Pos())),
			UnsafeFixes: c.addBuffer(s),
			Notes: []claim.Note{
				{At: c.made, Text: "made here"},
				{Step: s.start, Text: "the sender starts here"},
				{Role: claim.Exit, Step: w.End, At: at, Text: "nothing receives after this"},
			},
		})
		return
	}
}

// addBuffer is for a channel with one sender, since that gives the size.
func (c *channel) addBuffer(s sender) []analysis.SuggestedFix {
	call, ok := c.made.Assigned().(*ast.CallExpr)
	if !ok || len(call.Args) > 1 || len(c.senders) > 1 || s.start.Block.Loop != c.made.Block.Loop || s.send.Block.Loop != nil {
		return nil
	}
	return suggest.Replace(c.fn, "Give "+c.made.Var.Name+" a buffer", ", 1", &ast.Ident{NamePos: call.Args[0].End()})
}

// findUses reports whether it knows all that becomes of the channel.
func (c *channel) findUses() bool {
	v := c.made.Var
	if v != v.Root || v.Role != flow.Local {
		return false
	}
	for _, s := range v.Steps {
		switch {
		case s.Kind == flow.Declare || s == c.made || s.Kind == flow.Escape || s.Kind == flow.Read && s.SSA == nil:
		case s.Kind != flow.Read:
			return false
		case isReceivedFrom(s):
			c.receives[s] = true
		case !isPassive(s) && !c.addArgument(s):
			return false
		}
	}
	for literal := range c.fn.Cursor.Preorder((*ast.FuncLit)(nil)) {
		if literal != c.fn.Cursor && check.Mentions(c.fn.Info, literal.Node(), v.Cursor.Node().(*ast.Ident)) && !c.addLiteral(literal.Node()) {
			return false
		}
	}
	return true
}

func isReceivedFrom(read *flow.Step) bool {
	kind := read.Cursor.ParentEdgeKind()
	return kind == edge.UnaryExpr_X || kind == edge.RangeStmt_X
}

func isPassive(read *flow.Step) bool {
	call, ok := read.Cursor.Parent().Node().(*ast.CallExpr)
	return ok && slices.Contains([]string{"close", "len", "cap"}, names.Called(call))
}

// addArgument reports whether read goes to a parameter of a goroutine that only sends on it.
func (c *channel) addArgument(read *flow.Step) bool {
	arg := read
	if read.User != nil && read.User.Kind == flow.Compute {
		arg = read.User // which gives it a direction
	}
	if arg.User == nil {
		return false
	}
	target, starts := check.Started(c.fn.Graph(), arg.User)
	i, body := slices.Index(target.Args, arg), c.fn.Body(target)
	return starts && i >= 0 && body != nil && c.addSender(arg.User, body, typesx.Params(body.SSA.Signature)[i])
}

// addLiteral reports whether a closure that has the channel is a goroutine that only sends on it.
func (c *channel) addLiteral(literal ast.Node) bool {
	return slices.ContainsFunc(c.fn.Steps, func(s *flow.Step) bool {
		target, starts := check.Started(c.fn.Graph(), s)
		return starts && target.Literal == literal && c.fn.Body(target) != nil && c.addSender(s, c.fn.Body(target), c.made.Var.Object)
	})
}

func (c *channel) addSender(start *flow.Step, body *flow.Func, name *types.Var) bool {
	for use := range body.Cursor.Preorder((*ast.Ident)(nil)) {
		if body.Info.Uses[use.Node().(*ast.Ident)] != name {
			continue
		}
		call, isArgument := use.Parent().Node().(*ast.CallExpr)
		if use.ParentEdgeKind() != edge.SendStmt_Chan && !(isArgument && names.Called(call) == "close") {
			return false
		}
	}
	for _, s := range body.Steps {
		if _, sends := s.SSA.(*ssa.Send); sends && s.Args[0].Var != nil && s.Args[0].Var.Object == name &&
			s.Cursor.Valid() && s.Cursor.ParentEdgeKind() != edge.CommClause_Comm {
			c.senders = append(c.senders, sender{start, s, body})
			break
		}
	}
	return true
}

// visit ends a path at a receive, and where the function waits for the sender in another way.
func (c *channel) visit(from sender) func(*flow.Step, *trail) values.Verdict {
	return func(s *flow.Step, _ *trail) values.Verdict {
		op, _ := s.SSA.(*ssa.UnOp)
		switch {
		case op != nil && op.Op == token.ARROW && (c.receives[s.Args[0]] || c.isRangedOver(s) || from.mayAnswerOn(s.Args[0])),
			s.Kind == flow.Call && check.WaitsForEvent(s):
			return values.Abandon
		case s.Kind == flow.Return || s == c.made:
			return values.Found
		}
		return values.Continue
	}
}

func (c *channel) isRangedOver(receive *flow.Step) bool {
	return receive.Args[0].Var == c.made.Var
}

// cross ends a path in a select's case for the channel, and at the normal end of a loop that receives.
func (c *channel) cross(from sender) func(flow.Edge, *trail) values.Verdict {
	return func(e flow.Edge, _ *trail) values.Verdict {
		if chosen := selectedBy(e); chosen != nil && (c.receives[chosen] || from.mayAnswerOn(chosen)) {
			return values.Abandon
		}
		if loop := cmp.Or(e.From.Loop, e.From.Succs[0].Loop); loop != nil && !loop.Contains(e.To()) && isTestOf(e.Branch(), loop) {
			for read := range c.receives {
				if loop.Cursor.Contains(read.Cursor) && !loop.Contains(c.made.Block) {
					return values.Abandon
				}
			}
		}
		return values.Continue
	}
}

// isTestOf reports whether branch, which may be nil, is a loop's own condition.
func isTestOf(branch *flow.Step, loop *flow.Loop) bool {
	if branch == nil {
		return false
	}
	statement, ok := check.Statement(branch)
	return ok && statement == loop.Cursor
}

// selectedBy returns the channel of the select's case that e enters, or nil.
func selectedBy(e flow.Edge) *flow.Step {
	if e.Branch() == nil || !e.Outcome() {
		return nil
	}
	test := e.Branch().Args[0]
	op, compares := test.SSA.(*ssa.BinOp)
	if !compares || check.TupleOf(test.Args[0]) == nil {
		return nil
	}
	choice := check.TupleOf(test.Args[0])
	selection, selects := choice.SSA.(*ssa.Select)
	if index, ok := op.Y.(*ssa.Const); ok && selects && op.X.(*ssa.Extract).Index == 0 {
		i := slices.IndexFunc(choice.Args, func(arg *flow.Step) bool { return arg.SSA == selection.States[index.Int64()].Chan.(ssa.Node) })
		if i >= 0 {
			return choice.Args[i]
		}
	}
	return nil
}

// mayAnswerOn reports whether the goroutine has another channel too, on which it may answer in place of the send.
func (s sender) mayAnswerOn(other *flow.Step) bool {
	if other.Kind != flow.Read || other.Var.Root.Object == nil {
		return false
	}
	name, _ := other.Var.Root.Cursor.Node().(*ast.Ident)
	return name != nil && check.Mentions(s.body.Info, s.start.Syntax(), name)
}

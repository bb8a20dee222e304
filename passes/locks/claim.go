package locks

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

func (f *function) leftLocked(m *mutex, p held.Path, way held.WayOut) claim.Claim {
	c := f.about(m, p)
	c.At, c.Notes = way.At, append(c.Notes, way.Notes()...)
	c.UnsafeFixes = f.addUnlock(m, p, way)
	verb, decisive := "may stay", p.End
	if way.Jump != nil {
		decisive = way.Turn.Branch()
		c.Evidence.Details = func() ([]claim.Note, string) {
			return []claim.Note{{Role: claim.Context, At: way.At, Text: "this skips the unlock"}}, ""
		}
	}
	if f.Holds(held.Fact{Object: m.Object}, decisive) {
		c.Certainty, verb = claim.When, "stays"
		if way.Jump != nil {
			c.Proposition = f.isLocked(m, claim.IsLocked{Locked: true, At: way.Jump})
		} else if p.End.Kind == flow.Return {
			c.Proposition = f.isLocked(m, claim.IsLocked{Locked: true, At: f.syntaxOf(p.End), OnReturn: true})
		}
	}
	place := "this " + way.Word
	if p.End.Syntax() == nil && way.Jump == nil {
		place = "the " + way.Word
	}
	c.Statement = fmt.Sprintf("%s %s locked at %s", m.Name, verb, place)
	if way.Turn.From == nil {
		c.Cause = fmt.Sprintf("it is locked on line %d, and nothing unlocks it", f.Line(p.From.Step.Pos()))
		return c
	}
	if when := held.When(f.Func, way.Turn); when != "" {
		c.Statement += ", " + when
	}
	c.Cause = fmt.Sprintf("it is locked on line %d, and other paths unlock it", f.Line(p.From.Step.Pos()))
	return c
}

// misuse words a lock or an unlock that finds m in the wrong state.
func (f *function) misuse(m *mutex, p held.Path, kind fault) claim.Claim {
	c := f.about(m, p)
	next, last := f.ops[p.Next], f.ops[p.Last]
	sure := f.Holds(held.Fact{Object: m.Object, Released: kind == unlockedAgain}, p.End) &&
		(kind != lockedAgain || next.Waits == mutexes.Always) && !p.Last.Deferred
	does := func(verb string) string {
		if sure {
			return verb + "s"
		}
		return "may " + verb
	}
	if sure {
		c.Certainty = claim.When
		if at := exitAfter(p.End); !p.Next.Deferred {
			c.Proposition = f.isLocked(m, claim.IsLocked{Locked: kind != unlockedAgain, At: p.End.Syntax()})
		} else if at.Kind == flow.Return && f.SSA == p.End.SSA.Parent() {
			c.Proposition = f.isLocked(m, claim.IsLocked{Locked: kind != unlockedAgain, At: f.syntaxOf(at)})
		}
	}
	subject, line := callName(p.Next), f.Line(p.Last.Step.Pos())
	switch {
	case kind == unlockedAgain:
		c.Statement = fmt.Sprintf("%s %s %s a second time", subject, does("unlock"), m.Name)
		c.Cause = fmt.Sprintf("line %d has unlocked it", line)
	case kind == wrongMode:
		c.Statement = fmt.Sprintf("%s %s %s for %s", subject, does("unlock"), m.Name, mode(next))
		c.Cause = fmt.Sprintf("line %d has locked it for %s", line, mode(last))
	case next.Read && last.Read:
		c.Statement = fmt.Sprintf("%s %s %s again", subject, does("read-lock"), m.Name)
		c.Cause = fmt.Sprintf("it is held since line %d, so this deadlocks if a writer waits in between", line)
	default:
		c.Statement = fmt.Sprintf("%s %s %s again", subject, does("lock"), m.Name)
		c.Cause = fmt.Sprintf("it is held since line %d, so this deadlocks", line)
	}
	c.At = p.Next.Step
	c.Notes = append(c.Notes, check.ChainNotes(next.Chain)...)
	if !next.Direct() {
		c.Evidence.Details = func() ([]claim.Note, string) { return nil, next.Chain.String() + "." }
	}
	if p.Next.Deferred {
		exit := f.WayOut(held.Path{From: p.From, Next: p.Next, End: exitAfter(p.End)})
		if exit.At.Pos().IsValid() {
			c.Statement += fmt.Sprintf(", at the %s on line %d", exit.Word, f.Line(exit.At.Pos()))
			c.Notes = append(c.Notes, claim.Note{Role: claim.Context, At: exit.At, Text: "the deferred call runs here"})
		}
	}
	if when := f.lastBranch(p); when != "" && (!sure || p.Next.Deferred) {
		c.Statement += ", " + when
	}
	return c
}

// isLocked completes a proposition about m.
func (f *function) isLocked(m *mutex, p claim.IsLocked) claim.Proposition {
	for _, e := range m.Events {
		if op, calls := f.ops[e]; calls && op.Direct() && f.Receiver(e.Step) != nil {
			p.Mutex = f.Receiver(e.Step)
			return p
		}
	}
	return claim.Untestable{Reason: "only its callees name the mutex"}
}

// syntaxOf returns a return statement, or the function's body for its closing brace.
func (f *function) syntaxOf(exit *flow.Step) ast.Node {
	if exit.Syntax() != nil {
		return exit.Syntax()
	}
	body, _ := f.Cursor.LastChild()
	return body.Node()
}

// exitAfter returns the return that follows the running of the deferred calls, or else s.
func exitAfter(s *flow.Step) *flow.Step {
	if last := s.Block.Steps[len(s.Block.Steps)-1]; last.Kind == flow.Return {
		return last
	}
	return s
}

// lastBranch words the last branch on p.
func (f *function) lastBranch(p held.Path) string {
	for _, e := range slices.Backward(p.Edges) {
		if e.Branch() != nil {
			return held.When(f.Func, e)
		}
	}
	return ""
}

func (f *function) failedTry(m *mutex, p held.Path) claim.Claim {
	c := f.about(m, p)
	c.At, c.Notes[0].Text = p.Next.Step, "this may fail"
	c.Statement = fmt.Sprintf("%s may unlock %s when it is not locked", callName(p.Next), m.Name)
	c.Cause = fmt.Sprintf("it runs even if %s on line %d fails", callName(p.From), f.Line(p.From.Step.Pos()))
	return c
}

func (f *function) neverLocked(m *mutex, unlock *held.Event, name *ast.Ident) claim.Claim {
	return claim.Claim{
		Step: unlock.Step, Certainty: claim.May,
		Statement:   fmt.Sprintf("%s may unlock %s when it is not locked", callName(unlock), m.Name),
		Cause:       name.Name + " does not lock it, and no function leaves it locked for a caller",
		Notes:       []claim.Note{{Role: claim.Context, At: name, Text: "only other packages call this, and they cannot lock it"}},
		Proposition: claim.Untestable{Reason: "it is about callers in other packages"},
	}
}

// about returns what all the claims about a path have in common.
func (f *function) about(m *mutex, p held.Path) claim.Claim {
	text := "locked here"
	if p.Last.Kind == held.Release {
		text = "unlocked here"
	}
	return claim.Claim{
		Step: p.End, Certainty: claim.May, Witness: p.Edges,
		Notes:       append([]claim.Note{{Role: claim.Cause, Step: p.Last.Step, Text: text}}, check.ChainNotes(f.ops[p.Last].Chain)...),
		Proposition: claim.OnSomePath,
	}
}

func callName(e *held.Event) string {
	name := "the function literal"
	call, _ := e.Step.Syntax().(*ast.CallExpr)
	if statement, ok := e.Step.Syntax().(*ast.DeferStmt); ok {
		call = statement.Call
	}
	if _, isLiteral := ast.Unparen(call.Fun).(*ast.FuncLit); !isLiteral {
		name = check.ExprText(call.Fun)
	}
	if e.Deferred {
		return "the deferred " + strings.TrimPrefix(name, "the ")
	}
	return name
}

func mode(op mutexes.Op) string {
	if op.Read {
		return "reading"
	}
	return "writing"
}

package resources

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// hold follows the resource from a write to all the steps that the write reaches.
func (t *Trace) hold(write *flow.Step, o ownership) {
	if t.writes[write] >= o {
		return
	}
	t.writes[write] = o
	v := write.Var
	if !slices.Contains(t.Holders, v) {
		t.Holders = append(t.Holders, v)
	}
	switch {
	case v.Role == flow.Captured && write.SSA != nil:
		t.settle(Kept, write, o)
	case write.Partial || write.Exposed && write.SSA != nil:
		t.settle(Escapes, write, o)
	}
	// What was deferred before the write sees its value too.
	for _, s := range t.defersOf(v.Root) {
		if s.Index < write.Index && s.Var.Overlaps(v) {
			first := len(t.Uses)
			t.followLent(s, o)
			for i := range t.Uses[first:] {
				t.Uses[first+i].Step = write
			}
		}
	}
	for _, s := range t.reachedBy(write) {
		t.followHolder(s, v, o)
	}
}

func (t *Trace) settle(kind UseKind, s *flow.Step, o ownership) {
	t.Uses = append(t.Uses, Use{Kind: kind, Step: s, ownership: o})
}

// followHolder follows one step on a variable, of which holder is a part or the whole.
func (t *Trace) followHolder(s *flow.Step, holder *flow.Var, o ownership) {
	load, isLoad := s.SSA.(*ssa.UnOp)
	switch {
	case s.Kind == flow.Write || s.Kind == flow.Modify || s.Kind == flow.Declare:
	case !isLoad:
		t.followLent(s, o)
	case s.Var.Covers(holder):
		t.follow(load, o)
	default:
		if field, ok := load.X.(*ssa.FieldAddr); !ok || t.mayHold(typesx.Field(field.X.Type(), field.Field)) {
			t.follow(load, o)
		}
	}
}

// followLent follows an implicit step, by which a callee or a closure gets at a holder.
func (t *Trace) followLent(s *flow.Step, o ownership) {
	user := t.graph.Borrower(s)
	if user == nil {
		return // it only says that others see a captured variable or a result
	}
	root, found := s.Var.Root, false
	for _, operand := range user.Args {
		if operand.Var != nil && (operand.Kind == flow.Address && operand.Var.Root == root || operand.Var == root.Pointer) {
			found, t.carried[operand.SSA.(ssa.Value)] = true, o
			t.followInto(user.SSA.(ssa.Instruction), operand.SSA.(ssa.Value), o)
		}
	}
	switch _, isClosure := t.graph.FuncValue(user); {
	case found, root.Role == flow.Captured && !s.Cursor.Valid():
	case isClosure:
		t.followClosure(user, root, o)
	case t.graph.Target(user).Literal != nil:
		t.applyToCaptured(user, root, o)
	default:
		t.settle(Escapes, s, o)
	}
}

// followClosure follows a holder into a closure that may run at any time.
func (t *Trace) followClosure(closure *flow.Step, holder *flow.Var, o ownership) {
	kind := Escapes
	if start := closure.User; start != nil && start.Args[0] == closure {
		if _, starts := start.SSA.(*ssa.Go); starts {
			if kind = Started; t.summaryOf(start).captured(holder.Object).closes {
				kind = Kept
			}
		}
	}
	t.settle(kind, closure, o)
}

// applyToCaptured does with the resource what a closure that is called or deferred does with its holder.
func (t *Trace) applyToCaptured(call *flow.Step, holder *flow.Var, o ownership) {
	switch p := t.summaryOf(call).captured(holder.Object); {
	case p.Treatment == keeps && p.closes && o == owns:
		t.settle(Released, call, o)
	case p.Treatment == keeps || p.Treatment == fills:
		t.settle(Escapes, call, o)
	default:
		t.apply(call, p, o)
	}
}

// Replacements returns the assignments that overwrite the only variable that owns the resource.
func (t *Trace) Replacements() (steps []*flow.Step) {
	var owner *flow.Var
	for write, o := range t.writes {
		if o == owns && owner != nil && owner != write.Var {
			return nil
		} else if o == owns {
			owner = write.Var
		}
	}
	for write, o := range t.writes {
		if o != owns {
			continue
		}
		for _, s := range t.reachedBy(write) {
			if s.Kind == flow.Write && s.Var == owner && !s.Implicit && !s.Initializes && t.writes[s] == 0 && !t.keepsInAssignment(s) {
				steps = append(steps, s)
			}
		}
	}
	slices.SortFunc(steps, func(a, b *flow.Step) int { return a.Index - b.Index })
	return slices.Compact(steps)
}

// keepsInAssignment reports whether the statement of write gives the resource to another of its targets.
func (t *Trace) keepsInAssignment(write *flow.Step) bool {
	for other := range t.writes {
		if other.Cursor.Valid() && other.Cursor.Parent() == write.Cursor.Parent() {
			return true
		}
	}
	return false
}

package deadstore

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// selfUpdates marks, by index, the write and the read of each x = x + y whose
// old x can show in nothing but the new x.
type selfUpdates []bool

func (u selfUpdates) has(s *flow.Step) bool { return u != nil && u[s.Index] }

// findSelfUpdates returns nil if f has none.
func findSelfUpdates(f *flow.Func) (updates selfUpdates) {
	for _, root := range f.Vars {
		var private map[*flow.Var]bool
		for _, write := range root.Steps {
			if write.Kind != flow.Write || write.Implicit || write.Exposed {
				continue
			}
			reads, appends := feeders(write.Args[0], write.Var, nil)
			if len(reads) == 0 || write.Args[0].Kind == flow.Read {
				continue
			}
			if appends {
				if _, known := private[write.Var]; !known {
					if private == nil {
						private = make(map[*flow.Var]bool)
					}
					private[write.Var] = hasPrivateArray(write.Var)
				}
				if !private[write.Var] {
					continue
				}
			}
			if updates == nil {
				updates = make(selfUpdates, len(f.Steps))
			}
			updates[write.Index] = true
			for _, read := range reads {
				updates[read.Index] = true
			}
		}
	}
	return updates
}

// feeders appends the reads of v that flow into value and cannot make it panic,
// and reports whether one does so through append.
func feeders(value *flow.Step, v *flow.Var, reads []*flow.Step) (_ []*flow.Step, appends bool) {
	switch value.SSA.(type) {
	case *ssa.BinOp, *ssa.Convert, *ssa.ChangeType:
	case *ssa.UnOp:
		if value.Kind == flow.Read && value.Var == v && !value.Partial {
			return append(reads, value), false
		}
		if value.Kind != flow.Compute {
			return reads, false
		}
	case *ssa.Call:
		switch value.Builtin() {
		case "append":
			reads, _ = feeders(value.Args[1], v, reads)
			return reads, true
		case "min", "max":
		default:
			return reads, false
		}
	default:
		return reads, false
	}
	for i, arg := range value.Args {
		if !value.MayPanic || i == 0 && panicsOnlyOnRight(value) {
			var through bool
			reads, through = feeders(arg, v, reads)
			appends = appends || through
		}
	}
	return reads, appends
}

func panicsOnlyOnRight(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.BinOp)
	return ok && op.Op != token.EQL && op.Op != token.NEQ
}

// hasPrivateArray reports whether no other slice can share the array of v, so
// that what is appended to v shows nowhere else.
func hasPrivateArray(v *flow.Var) bool {
	for _, s := range v.Root.Steps {
		switch {
		case !s.Var.Overlaps(v) || s.Kind == flow.Declare:
		case s.Var != v:
			return false
		case s.Kind == flow.Write:
			if !isFresh(s.Args[0], v) {
				return false
			}
		case s.Kind != flow.Read || !keepsArray(s, v):
			return false
		}
	}
	return true
}

// isFresh reports whether value has no array, a new one, or that of v.
func isFresh(value *flow.Step, v *flow.Var) bool {
	switch instr := value.SSA.(type) {
	case *ssa.Const, *ssa.MakeSlice:
		return true
	case *ssa.Slice:
		_, ofNewArray := instr.X.(*ssa.Alloc)
		return ofNewArray && value.Args[0].Var == nil || isFresh(value.Args[0], v)
	case *ssa.Call:
		return value.Builtin() == "append" && isFresh(value.Args[1], v)
	}
	return value.Kind == flow.Read && value.Var == v
}

// keepsArray reports whether the slice that s yields goes nowhere but back into v.
func keepsArray(s *flow.Step, v *flow.Var) bool {
	user := s.User
	if user == nil {
		return false
	}
	switch user.Builtin() {
	case "len", "cap":
		return true
	case "append":
		return user.Args[1] != s || keepsArray(user, v)
	}
	if _, slices := user.SSA.(*ssa.Slice); slices {
		return keepsArray(user, v)
	}
	return user.Kind == flow.Write && user.Var == v
}

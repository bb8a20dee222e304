package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// Chooses reports whether s yields the one of its Args that goes with the way
// into its block: Args[i] for Preds[i]. It is then among the first steps of the
// block, and is an && or ||, a result of a closure that is called on the spot,
// or the index of a range loop.
func (s *Step) Chooses() bool {
	switch value := s.SSA.(type) {
	case *ssa.Phi:
		return s.Kind == Compute
	case *madeValue:
		return value.name != laterIndex
	}
	return false
}

// IsLaterIndex reports whether s yields the index of a range loop on a pass
// other than the first. All that is known of it is that it is positive.
func (s *Step) IsLaterIndex() bool {
	value, ok := s.SSA.(*madeValue)
	return ok && value.name == laterIndex
}

// A madeValue is the ssa.Value of a step for which go/ssa has no instruction.
type madeValue struct {
	name   string
	typ    types.Type
	parent *ssa.Function
}

// The names of madeValues.
const (
	inlinedResult = "result of an inlined call"
	rangeIndex    = "index of a range loop"
	laterIndex    = "index of a later pass"
)

func (v *madeValue) Name() string                             { return v.name }
func (v *madeValue) String() string                           { return v.name }
func (v *madeValue) Type() types.Type                         { return v.typ }
func (v *madeValue) Parent() *ssa.Function                    { return v.parent }
func (v *madeValue) Pos() token.Pos                           { return token.NoPos }
func (v *madeValue) Referrers() *[]ssa.Instruction            { return nil }
func (v *madeValue) Operands(rands []*ssa.Value) []*ssa.Value { return rands }

func (l *lowering) emitMade(name string, t types.Type) *Step {
	return l.emit(Compute, &madeValue{name, t, l.frame.fn}, noSyntax)
}

// A counter is the index of a range loop, which go/ssa keeps in a hidden variable.
type counter struct{ index, later *Step }

// startCounter gives the header of a range loop its index, if the source has a variable for that.
func (l *lowering) startCounter(header *ssa.BasicBlock) {
	body := header
	switch header.Comment {
	case "rangeint.body":
	case "rangeindex.loop":
		body = header.Succs[0]
	case "rangeiter.loop":
		if next, ok := header.Instrs[0].(*ssa.Next); !ok || !next.IsString {
			return
		}
		body = header.Succs[0]
	default:
		return
	}
	for _, instr := range body.Instrs {
		store, ok := instr.(*ssa.Store)
		if !ok {
			continue
		}
		if at := l.syntax.at(store.Pos()); at.Valid() && at.ParentEdgeKind() == edge.RangeStmt_Key {
			if t := store.Val.Type(); typesx.IsBasic(t, types.IsInteger) {
				l.counters[store] = counter{l.emitMade(rangeIndex, t), l.emitMade(laterIndex, t)}
			}
			return
		}
	}
}

// complete gives the index its operands, once all the ways back to the header are known.
// The way into the loop is lowered first.
func (c counter) complete(l *lowering) {
	args := slices.Repeat([]*Step{c.later}, len(c.index.Block.Preds))
	args[0] = l.newOperand(Const, ssa.NewConst(constant.MakeInt64(0), c.index.Type()))
	l.setArgs(c.index, args...)
}

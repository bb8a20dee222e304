package bounds

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A scan pairs requirements with the tests and assignments that may break them,
// going by their operands alone. It spares most functions the analysis, and proves nothing.
type scan struct {
	f       *flow.Func
	forms   map[*flow.Step][]form
	lengths map[any]*flow.Expr          // see lengthCall
	stores  map[*flow.Path][]*flow.Step // of slices and strings to memory; made on demand
}

// A form is expr + offset, which a step equals at least on some paths.
type form struct {
	expr   *flow.Expr // nil for a constant
	offset int64
	write  *flow.Step // the assignment that it comes through, or nil
}

// maxForms bounds the work on a variable that is assigned all over a function.
const maxForms = 8

func (sc *scan) formsOf(o operand) []form {
	if o.step == nil {
		return []form{{offset: o.fixed}}
	}
	forms, known := sc.forms[o.step]
	if !known {
		forms = sc.appendForms(nil, o.step, form{}, 0)
		sc.forms[o.step] = forms
	}
	return forms
}

// appendForms appends those of s + outer.offset, looking through two assignments at most.
func (sc *scan) appendForms(forms []form, s *flow.Step, outer form, depth int) []form {
	if n, fixed := fixedNumber(s); fixed {
		return append(forms, form{nil, outer.offset + n, outer.write})
	}
	base, same := values.BaseOf(s)
	if s.Expr != nil && s.Block != nil && !same {
		forms = append(forms, form{s.Expr, outer.offset, outer.write})
	}
	if base != nil {
		outer.offset += offsetFrom(s, base)
		return sc.appendForms(forms, base, outer, depth)
	}
	if whole, cut := cutFrom(s); whole != nil {
		outer.offset -= cut
		return sc.appendForms(forms, whole, outer, depth)
	}
	if e := sc.lengthCall(s); e != nil {
		return append(forms, form{e, outer.offset, outer.write})
	}
	if store := sc.onlyStore(s); store != nil && depth == 0 {
		outer.write = store
		return sc.appendForms(forms, store.Args[1], outer, depth+1)
	}
	if _, isCell := s.Cell(); !isCell || depth == 2 {
		return forms
	}
	for _, write := range s.Var.Root.Steps {
		if len(forms) >= maxForms || write.Index > s.Index {
			break
		}
		if write.Kind == flow.Write && write.Var == s.Var && values.Innermost(write.Args[0]).Var != s.Var {
			through := outer
			if depth == 0 {
				through.write = write
			}
			forms = sc.appendForms(forms, write.Args[0], through, depth+1)
		}
	}
	return forms
}

// cutFrom returns the text or slice that s is cut shorter than by a constant: the b of b[2:] and of string(b). It returns nil if there is none.
func cutFrom(s *flow.Step) (whole *flow.Step, cut int64) {
	switch instr := s.SSA.(type) {
	case *ssa.Slice:
		if instr.High == nil && instr.Low != nil && s.Args[1].Kind == flow.Const && values.HasLength(instr.X.Type()) {
			return s.Args[0], fixedValue(s.Args[1])
		}
	case *ssa.Convert:
		if values.HasLength(instr.Type()) && values.HasLength(instr.X.Type()) {
			return s.Args[0], 0
		}
	}
	return nil, 0
}

// lengthCall returns an expression that stands for all the calls of a method such as Len on one variable, of
// which the engine knows nothing since the method may do anything. It returns nil for any other step.
func (sc *scan) lengthCall(s *flow.Step) *flow.Expr {
	if s.Kind != flow.Call || s.Expr != nil || s.Callee() == nil || !names.Length.Matches(s.Callee().Name()) || s.Callee().Signature().Recv() == nil {
		return nil
	}
	receiver := sc.f.Target(s).Args[0]
	if receiver.Kind != flow.Read || receiver.Partial {
		return nil
	}
	key := [2]any{receiver.Var, s.Callee()}
	if sc.lengths[key] == nil {
		if sc.lengths == nil {
			sc.lengths = make(map[any]*flow.Expr)
		}
		sc.lengths[key] = &flow.Expr{Vars: []*flow.Var{receiver.Var}, Steps: []*flow.Step{s}}
	}
	return sc.lengths[key]
}

func offsetFrom(s, base *flow.Step) int64 {
	op, adds := s.SSA.(*ssa.BinOp)
	switch {
	case !adds:
		return 0
	case base == s.Args[1]:
		return fixedValue(s.Args[0])
	case op.Op == token.SUB:
		return -fixedValue(s.Args[1])
	}
	return fixedValue(s.Args[1])
}

// fixedNumber returns the value of a constant, or the greatest length of a literal, a make or a SplitN.
func fixedNumber(s *flow.Step) (n int64, ok bool) {
	switch instr := s.SSA.(type) {
	case *ssa.Const:
		switch {
		case instr.Value == nil:
		case instr.Value.Kind() == constant.String:
			return int64(len(constant.StringVal(instr.Value))), true
		case instr.Value.Kind() == constant.Int:
			return constant.Int64Val(instr.Value)
		}
	case *ssa.Call:
		if len(s.Args) > 3 && intervals.Splits(s) && fixedValue(s.Args[3]) > 0 {
			return fixedNumber(s.Args[3])
		}
	case *ssa.Slice:
		if instr.Low == nil && instr.High != nil && s.Args[2].Kind == flow.Const {
			return fixedNumber(s.Args[2])
		}
		if array, ok := instr.X.(*ssa.Alloc); ok && array.Comment == "slicelit" {
			return array.Type().(*types.Pointer).Elem().Underlying().(*types.Array).Len(), true
		}
	}
	return 0, false
}

func fixedValue(s *flow.Step) int64 {
	n, _ := fixedNumber(s)
	return n
}

// A breach says how a requirement is broken at a boundary.
type breach struct {
	excess int64 // by how much
	// direction is 1 if the other values on that edge break it too, -1 if they
	// lie towards meeting it, and 0 if there are none.
	direction int64
}

// breachAt reports whether r looks broken at b.
func (sc *scan) breachAt(r requirement, b boundary) (_ breach, broken bool) {
	for _, bx := range sc.formsOf(operand{step: b.x}) {
		for _, by := range sc.formsOf(operand{step: b.y}) {
			if bx.expr == nil || !by.lasts() || bx.isCut() || by.isCut() {
				continue
			}
			tested := b.difference - bx.offset + by.offset // bx.expr - by.expr
			for _, sign := range [...]int64{1, -1} {
				if offset, ok := sc.align(r, bx.expr, by.expr, sign, b.test()); ok && sign*tested+offset > r.most {
					return breach{sign*tested + offset - r.most, sign * b.others}, true
				}
			}
		}
	}
	return breach{}, false
}

// align writes r.x - r.y as sign*(a - b) + offset, for the values of a and b at a test, if it can.
func (sc *scan) align(r requirement, a, b *flow.Expr, sign int64, test *flow.Step) (offset int64, ok bool) {
	if sign < 0 {
		a, b = b, a
	}
	for _, x := range sc.formsOf(r.x) {
		if x.expr != a || !x.lasts() {
			continue
		}
		for _, y := range sc.formsOf(r.y) {
			if y.expr != b || !y.lasts() {
				continue
			} else if !ok && !y.isCut() || y.isCut() && y.write.Index > test.Index && x.offset-y.offset > offset {
				offset, ok = x.offset-y.offset, true
			}
		}
		if ok {
			break
		}
	}
	return offset, ok
}

// isCut reports whether f is a variable's value before an assignment such as s = s[1:].
func (f form) isCut() bool {
	return f.write != nil && f.write.Var != nil && f.expr != nil && slices.Contains(f.expr.Vars, f.write.Var)
}

// lasts is false for the first value of a counter, which says nothing of the later ones.
func (f form) lasts() bool {
	return f.expr != nil || f.write == nil || f.write.Var == nil || f.write.Var.OnlyWrite() != nil || !slices.ContainsFunc(f.write.Var.Definitions(), func(s *flow.Step) bool {
		return s.Kind != flow.Declare && (s.Kind != flow.Write || s.Args[0].Kind != flow.Const)
	})
}

// breakingWrites reports whether r looks broken by its operands alone, as in
// s[len(s)], and returns the assignments that make it look so.
func (sc *scan) breakingWrites(r requirement) (writes []*flow.Step, byItself bool) {
	for _, x := range sc.formsOf(r.x) {
		for _, y := range sc.formsOf(r.y) {
			isEmpty := r.most < 0 && y.expr == nil && y.offset == 0
			if !isEmpty && (x.expr != y.expr || x.offset-y.offset <= r.most) {
				continue
			}
			byItself = byItself || x.write == nil && y.write == nil
			for _, write := range [...]*flow.Step{x.write, y.write} {
				if write != nil && !slices.Contains(writes, write) {
					writes = append(writes, write)
				}
			}
		}
	}
	return writes, byItself
}

// subject returns the expressions that b is about, and those that they are copies of.
func (sc *scan) subject(b boundary) (exprs []*flow.Expr) {
	for _, f := range slices.Concat(sc.formsOf(operand{step: b.x}), sc.formsOf(operand{step: b.y})) {
		if f.expr != nil {
			exprs = append(exprs, f.expr)
		}
	}
	return exprs
}

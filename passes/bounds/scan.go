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
)

// A scan pairs requirements with the tests and assignments that may break them,
// going by their operands alone. It spares most functions the analysis, and proves nothing.
type scan struct {
	f      *flow.Func
	forms  map[*flow.Step][]form
	stores map[*flow.Path][]*flow.Step // of slices and strings to memory; made on demand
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
			if bx.expr == nil || !by.lasts() {
				continue
			}
			tested := b.difference - bx.offset + by.offset // bx.expr - by.expr
			for _, sign := range [...]int64{1, -1} {
				if offset, ok := sc.align(r, bx.expr, by.expr, sign); ok && sign*tested+offset > r.most {
					return breach{sign*tested + offset - r.most, sign * b.others}, true
				}
			}
		}
	}
	return breach{}, false
}

// align writes r.x - r.y as sign*(a - b) + offset, if it can.
func (sc *scan) align(r requirement, a, b *flow.Expr, sign int64) (offset int64, ok bool) {
	if sign < 0 {
		a, b = b, a
	}
	for _, x := range sc.formsOf(r.x) {
		if x.expr != a || !x.lasts() {
			continue
		}
		for _, y := range sc.formsOf(r.y) {
			if y.expr == b && y.lasts() {
				return x.offset - y.offset, true
			}
		}
	}
	return 0, false
}

// lasts is false for the first value of a counter, which says nothing of the later ones.
func (f form) lasts() bool {
	return f.expr != nil || f.write == nil || f.write.Var == nil || f.write.Var.OnlyWrite() != nil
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

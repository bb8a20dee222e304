package values

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A Relater is a [Domain] of numbers for which the engine also keeps the
// difference of two places that the function compares, until either changes.
// A slice or a string stands for its length. Nothing here wraps around.
type Relater[V comparable] interface {
	Zero() V
	Add(a, b V) V
	Subtract(a, b V) V

	// Offset returns s minus its operand base. s adds or subtracts a constant,
	// or converts an integer. It must be monotone.
	Offset(s, base *flow.Step, operands Operands[V]) V
}

// A term is an expression that a step is known to equal, once offset is added.
type term[V comparable] struct {
	expr   *flow.Expr
	offset V
}

// Difference returns x - y, as far as tests and copies have related the two.
func (p *point[V]) Difference(x, y *flow.Step) V {
	difference := p.top
	p.eachPair(x, y, func(a, b *flow.Expr, offset V) {
		if a == b {
			difference = p.meet(difference, offset)
		} else if e := p.differences[[2]*flow.Expr{a, b}]; e != nil {
			difference = p.meet(difference, p.relater.Add(offset, p.get(e.key)))
		} else if e := p.differences[[2]*flow.Expr{b, a}]; e != nil {
			difference = p.meet(difference, p.relater.Subtract(offset, p.get(e.key)))
		}
	})
	return difference
}

// NarrowDifference records that x - y is value, or less.
func (p *point[V]) NarrowDifference(x, y *flow.Step, value V) {
	if value == p.top || !p.state.Reached {
		return
	}
	p.eachPair(x, y, func(a, b *flow.Expr, offset V) {
		if a == b {
			p.state.Reached = p.state.Reached && p.meet(value, offset) != p.bottom
		} else if e := p.differences[[2]*flow.Expr{a, b}]; e != nil {
			p.narrowKey(e.key, p.relater.Subtract(value, offset))
		} else if e := p.differences[[2]*flow.Expr{b, a}]; e != nil {
			p.narrowKey(e.key, p.relater.Subtract(offset, value))
		}
	})
}

// eachPair calls visit for each way to write x - y as a - b + offset.
func (p *point[V]) eachPair(x, y *flow.Step, visit func(a, b *flow.Expr, offset V)) {
	if p.relater == nil || x.Block == nil || y.Block == nil {
		return
	}
	var left, right [4]term[V]
	xs, ys := p.appendTerms(left[:0], x, p.relater.Zero()), p.appendTerms(right[:0], y, p.relater.Zero())
	for _, a := range xs {
		for _, b := range ys {
			visit(a.expr, b.expr, p.relater.Subtract(a.offset, b.offset))
		}
	}
}

// appendTerms appends the terms of s + offset. After n := len(s), those of n-1
// are n-1 itself, n with an offset of -1, and s with the same.
func (p *point[V]) appendTerms(terms []term[V], s *flow.Step, offset V) []term[V] {
	if s.Block == nil || p.steps[s.Index].stored && !p.isCurrent(p.steps[s.Index].current) {
		return terms
	}
	base, same := BaseOf(s)
	if same {
		return p.appendTerms(terms, base, offset)
	}
	if s.Expr != nil {
		terms = append(terms, term[V]{s.Expr, offset})
	}
	if base != nil {
		return p.appendTerms(terms, base, p.relater.Add(offset, p.relater.Offset(s, base, p)))
	}
	if _, isCell := s.Cell(); isCell {
		if source := p.original(s.Var); source != nil {
			p.depth++
			terms = p.appendTerms(terms, source, offset)
			p.depth--
		}
	}
	return terms
}

// BaseOf returns the operand from which s differs by a constant at most, unless
// it wraps around: the i of i+1 and of uint(i). It returns nil if there is none.
// same says that the two are one number, as len(x) and x are, or make([]T, n) and n.
func BaseOf(s *flow.Step) (base *flow.Step, same bool) {
	switch instr := s.SSA.(type) {
	case *ssa.BinOp:
		switch {
		case !isInteger(instr.Type()):
		case s.Args[1].Kind == flow.Const && (instr.Op == token.ADD || instr.Op == token.SUB):
			return s.Args[0], false
		case s.Args[0].Kind == flow.Const && instr.Op == token.ADD:
			return s.Args[1], false
		}
	case *ssa.Convert:
		if isInteger(instr.Type()) && isInteger(instr.X.Type()) {
			return s.Args[0], false
		}
	case *ssa.MakeSlice:
		return s.Args[0], true
	case *ssa.Call:
		if s.Builtin() == "len" && HasLength(instr.Call.Args[0].Type()) {
			return s.Args[1], true
		}
	}
	return nil, false
}

// Innermost follows [BaseOf] to its end: the i of int(i)+1, and the s of len(s)-1.
func Innermost(s *flow.Step) *flow.Step {
	for base, _ := BaseOf(s); base != nil; base, _ = BaseOf(s) {
		s = base
	}
	return s
}

// HasLength reports whether t is a slice or a string, or a type parameter for
// nothing else. Its length is then part of its value.
func HasLength(t types.Type) bool {
	if _, isInterface := t.Underlying().(*types.Interface); isInterface && !typesx.IsGeneric(t) {
		return false
	}
	return allHaveLength(t)
}

// allHaveLength is HasLength for each type that satisfies a constraint.
func allHaveLength(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Slice:
		return true
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			if allHaveLength(embedded) {
				return true
			}
		}
	case *types.Union:
		for term := range t.Terms() {
			if !allHaveLength(term.Type()) {
				return false
			}
		}
		return true
	}
	return typesx.IsBasic(t, types.IsString)
}

func isInteger(t types.Type) bool { return typesx.IsBasic(t, types.IsInteger) }

// findDifferences makes entries for the terms of each tested comparison of integers.
func (l *layout) findDifferences() {
	for _, s := range l.f.Steps {
		switch s.SSA.(type) {
		case *ssa.IndexAddr, *ssa.Index, *ssa.Slice: // these test their operands too
			for _, operand := range s.Args {
				l.markTested(operand)
			}
		}
	}
	for _, s := range l.f.Steps {
		op, ok := s.SSA.(*ssa.BinOp)
		if !ok || !l.steps[s.Index].tested || !isBoolean(s) || !isInteger(op.X.Type()) || s.Args[1].Block == nil {
			continue
		}
		for _, a := range l.appendTerms(nil, s.Args[0], 0) {
			for _, b := range l.appendTerms(nil, s.Args[1], 0) {
				pair := [2]*flow.Expr{a.Expr, b.Expr}
				if a.Expr != b.Expr && l.differences[pair] == nil && l.differences[[2]*flow.Expr{b.Expr, a.Expr}] == nil {
					put(&l.differences, pair, l.newEntry(entry{operands: [2]*flow.Step{a, b}}))
				}
			}
		}
	}
}

// appendTerms appends each step that may be a term of s at some point.
func (l *layout) appendTerms(terms []*flow.Step, s *flow.Step, depth int) []*flow.Step {
	if s.Block == nil {
		return terms
	}
	base, same := BaseOf(s)
	if s.Expr != nil && !same {
		terms = append(terms, s)
	}
	if base != nil {
		return l.appendTerms(terms, base, depth)
	}
	if _, isCell := s.Cell(); isCell && depth < maxDepth {
		for _, copy := range l.copies[s.Var] {
			terms = l.appendTerms(terms, copy.source, depth+1)
		}
	}
	return terms
}

package values

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A layout gives a key to everything that a function's states may hold: first
// the entries that depend on memory, then the cells, the steps and the other entries.
//
// Most steps need no key. Nothing changes between them and their user, so their
// value is worked out from the state when the user asks for it.
type layout struct {
	f       *flow.Func
	steps   []stepLayout // by Step.Index
	relates bool         // the domain is a Relater

	inMemory, others []*entry
	dependents       map[*flow.Var][]*entry // by whole variable
	places           map[*flow.Expr]*entry
	targets          map[any]*entry         // the places that can be stored to, by address Expr or aliased Var
	copies           map[*flow.Var][]*entry // by holder
	differences      map[[2]*flow.Expr]*entry
	equalities       map[*flow.Expr][]*entry // the places p == q and p != q, by either side
}

type stepLayout struct {
	stored  bool // the state holds its value, since evaluating it at its user might give another
	travels bool // another block uses it
	tested  bool // a branch depends on it
	current *entry
}

// An entry is a part of a state that lasts until one of its operands changes.
// For a place, it holds the value of source, and for a difference, that of its
// first operand less its second. For a copy, it is bottom for as long as the
// copy is current, and top after: a join then keeps what is so on every path.
type entry struct {
	key      int
	source   *flow.Step    // nil for a difference
	operands [2]*flow.Step // pure ones, or nil
	holder   *flow.Var     // the variable that has the copy, if it is not a stored step
}

// maxCopies bounds the work of reading a variable that is assigned all over a function.
const maxCopies = 4

func newLayout(f *flow.Func, relates bool) *layout {
	l := &layout{f: f, relates: relates, steps: make([]stepLayout, len(f.Steps))}
	l.findStored()
	for _, b := range f.Blocks {
		if branch := b.Branch(); branch != nil {
			l.markTested(branch.Args[0])
		}
	}
	if relates {
		l.findDifferences()
	}
	for i, e := range l.others {
		e.key = len(l.inMemory) + len(f.Cells) + len(f.Steps) + i
	}
	return l
}

func (l *layout) cellKey(cell int) int     { return len(l.inMemory) + cell }
func (l *layout) stepKey(s *flow.Step) int { return len(l.inMemory) + len(l.f.Cells) + s.Index }

// keyOf reports false for a place of which nothing is ever learned.
func (l *layout) keyOf(p Place) (key int, ok bool) {
	if p.Var != nil {
		return l.cellKey(p.Var.Lo), len(p.Var.Parts) == 0
	}
	if e := l.places[p.Expr]; e != nil {
		return e.key, true
	}
	return 0, false
}

// owner returns what a key belongs to. Just one of the results is not nil.
func (l *layout) owner(key int) (*flow.Var, *flow.Step, *entry) {
	if key < len(l.inMemory) {
		return nil, nil, l.inMemory[key]
	}
	if key -= len(l.inMemory); key < len(l.f.Cells) {
		return l.f.Cells[key], nil, nil
	}
	if key -= len(l.f.Cells); key < len(l.f.Steps) {
		return nil, l.f.Steps[key], nil
	}
	return nil, nil, l.others[key-len(l.f.Steps)]
}

// placeAt is the inverse of keyOf.
func (l *layout) placeAt(key int) (Place, bool) {
	v, _, e := l.owner(key)
	if e != nil && e.source != nil {
		return Place{Expr: e.source.Expr}, l.places[e.source.Expr] == e
	}
	return Place{Var: v}, v != nil && len(v.Parts) == 0
}

func (l *layout) findStored() {
	lastChange := -1
	for _, s := range l.f.Steps {
		operands := s.Args
		if s.Kind == flow.Return {
			operands = l.f.Returned(s)
		}
		for _, operand := range operands {
			if operand.Block != nil {
				use := &l.steps[operand.Index]
				use.travels = use.travels || operand.Block != s.Block
				use.stored = use.stored || use.travels || operand.Index <= lastChange
			}
		}
		if s.Chooses() {
			l.steps[s.Index].stored = true
		}
		if s.Clobbers || s.Defines() {
			lastChange = s.Index
		}
	}
}

// markTested makes entries for what a branch on s may teach.
func (l *layout) markTested(s *flow.Step) {
	if s.Block == nil || l.steps[s.Index].tested {
		return
	}
	l.steps[s.Index].tested = true
	if s.Expr != nil && l.steps[s.Index].stored {
		l.steps[s.Index].current = l.newEntry(entry{source: s, operands: [2]*flow.Step{s}})
	}
	if _, ok := s.Cell(); ok {
		l.findCopies(s.Var)
		return
	}
	if s.Expr != nil && l.places[s.Expr] == nil && (isWorthRemembering(s) || comparesReferences(s)) {
		l.addPlace(s)
	}
	if !s.Clobbers {
		for _, operand := range s.Args {
			l.markTested(operand)
		}
	}
}

// isWorthRemembering reports whether knowing the value of a pure step can help later.
func isWorthRemembering(s *flow.Step) bool {
	switch instr := s.SSA.(type) {
	case *ssa.FieldAddr, *ssa.IndexAddr:
		return false
	case *ssa.BinOp:
		if nothing, ok := instr.Y.(*ssa.Const); ok && nothing.IsNil() {
			if _, isCell := s.Args[0].Cell(); isCell && !typesx.IsGeneric(instr.X.Type()) {
				return false // the variable's value says it all
			}
		}
	}
	if isLoad(s) && len(s.Args[0].Expr.Steps) != 1 {
		return true // it may be stored to
	}
	return len(s.Expr.Steps) > 1 || s.Expr.Opposite != nil || s.Kind == flow.Read
}

// comparesReferences reports whether s is p == q or p != q, where either may be nil.
func comparesReferences(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.BinOp)
	return ok && typesx.CanBeNil(op.X.Type()) && s.Args[0].Block != nil && s.Args[1].Block != nil
}

func isLoad(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.UnOp)
	return ok && op.Op == token.MUL && s.Kind == flow.Compute
}

func (l *layout) addPlace(s *flow.Step) {
	e := l.newEntry(entry{source: s, operands: [2]*flow.Step{s}})
	put(&l.places, s.Expr, e)
	switch {
	case isLoad(s):
		put(&l.targets, any(s.Args[0].Expr), e)
	case s.Kind == flow.Read && s.Aliased && !s.Partial:
		put(&l.targets, any(s.Var), e)
	case comparesReferences(s):
		for _, side := range s.Args {
			if len(l.equalities[side.Expr]) < maxCopies {
				put(&l.equalities, side.Expr, append(l.equalities[side.Expr], e))
			}
		}
	}
	if opposite := s.Expr.Opposite; opposite != nil && l.places[opposite] == nil && len(opposite.Steps) > 0 {
		l.addPlace(opposite.Steps[0])
	}
}

// findCopies makes an entry for each write of a pure expression to v.
func (l *layout) findCopies(v *flow.Var) {
	if _, found := l.copies[v]; found {
		return
	}
	put(&l.copies, v, nil)
	var writes []*flow.Step
	for _, s := range v.Root.Steps {
		if _, ok := s.Cell(); ok && s.Kind == flow.Write && s.Var == v && l.copied(s)[0] != nil {
			if writes = append(writes, s); len(writes) > maxCopies {
				return
			}
		}
	}
	for _, write := range writes {
		e := l.newEntry(entry{source: write.Args[0], operands: l.copied(write), holder: v})
		l.copies[v], l.steps[write.Index].current = append(l.copies[v], e), e
		l.markTested(write.Args[0])
	}
}

// copied returns the pure steps from which the value of a write can be worked out again, if any.
func (l *layout) copied(write *flow.Step) (operands [2]*flow.Step) {
	source := write.Args[0]
	if source.Block == nil || l.steps[source.Index].stored {
		return operands
	}
	operands[0] = source
	if _, makes := source.SSA.(*ssa.MakeSlice); makes && l.relates {
		operands = [2]*flow.Step(source.Args) // the length and the capacity
		if operands[1].Kind == flow.Const {
			operands[1] = nil
		}
	}
	for _, s := range operands {
		if s != nil && (s.Block == nil || s.Expr == nil || l.steps[s.Index].stored || slices.ContainsFunc(s.Expr.Vars, write.Var.Overlaps)) {
			return [2]*flow.Step{}
		}
	}
	return operands
}

// newEntry gives e a key, and lists it under all that it depends on.
func (l *layout) newEntry(e entry) *entry {
	e.key = len(l.inMemory)
	if e.anyOperand(func(s *flow.Step) bool { return s.Expr.ReadsMemory }) {
		l.inMemory = append(l.inMemory, &e)
	} else {
		l.others = append(l.others, &e)
	}
	for _, s := range e.operands {
		if s != nil {
			for _, v := range s.Expr.Vars {
				put(&l.dependents, v.Root, append(l.dependents[v.Root], &e))
			}
		}
	}
	if e.holder != nil {
		put(&l.dependents, e.holder.Root, append(l.dependents[e.holder.Root], &e))
	}
	return &e
}

func (e *entry) anyOperand(match func(*flow.Step) bool) bool {
	return match(e.operands[0]) || e.operands[1] != nil && match(e.operands[1])
}

// dependsOn reports whether a change of v ends e.
func (e *entry) dependsOn(v *flow.Var) bool {
	return e.holder != nil && e.holder.Overlaps(v) ||
		e.anyOperand(func(s *flow.Step) bool { return slices.ContainsFunc(s.Expr.Vars, v.Overlaps) })
}

// put makes a map when it gets its first key. Most functions need none.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = make(map[K]V)
	}
	(*m)[key] = value
}

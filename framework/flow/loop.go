package flow

import (
	"go/ast"
	"go/token"
	"slices"
	"sort"
	"sync"

	"golang.org/x/tools/go/ast/inspector"
)

// A Loop is a natural loop: the blocks on the cycles through a Header that is
// the only way into them. A block that leaves the loop for certain, such as one
// that returns, is not in it, wherever the source has it.
type Loop struct {
	Header *Block
	Parent *Loop

	// Clobbers says that some step of the loop may change memory.
	Clobbers bool

	// Cursor is at the for or range statement, or at the labelled statement of
	// a loop made with goto. It is not valid if neither can be found.
	Cursor inspector.Cursor

	first, last int // this loop's index in Func.Loops, and that of the last one inside it
	inner       []*Loop
	stores      []Location
	from, to    token.Pos // the span of the steps
	sample      *Step     // a step that has syntax
}

// Contains reports whether b is in l, or in a loop inside l.
func (l *Loop) Contains(b *Block) bool {
	return b.Loop != nil && l.first <= b.Loop.first && b.Loop.first <= l.last
}

// Definitions returns the steps of l that may give a value to some part of v's
// whole variable, in no particular order. The caller must not change them.
func (l *Loop) Definitions(v *Var) []*Step {
	root := v.Root
	if root.inLoops == nil {
		root.inLoops = []*Step{}
		for _, s := range root.Steps {
			if s.Defines() && s.Block.Loop != nil {
				root.inLoops = append(root.inLoops, s)
			}
		}
		slices.SortFunc(root.inLoops, func(a, b *Step) int { return a.Block.Loop.first - b.Block.Loop.first })
	}
	start := func(loop int) int {
		return sort.Search(len(root.inLoops), func(i int) bool { return root.inLoops[i].Block.Loop.first >= loop })
	}
	return root.inLoops[start(l.first):start(l.last+1)]
}

// Stores returns the memory that the steps of l may change. The caller must not change it.
func (l *Loop) Stores() []Location { return l.stores }

func (l *Loop) addStores(clobbers bool, locations []Location) {
	const maxLocations = 32
	l.Clobbers = l.Clobbers || clobbers
	for _, location := range locations {
		switch {
		case len(l.stores) > 0 && l.stores[0] == Location{}:
			return
		case location == Location{} || len(l.stores) == maxLocations:
			l.stores = allMemory
		case !slices.Contains(l.stores, location):
			l.stores = append(l.stores, location)
		}
	}
}

func (f *Func) findLoops() {
	var loops []*Loop // inner ones first
	var finder loopFinder
	for _, header := range slices.Backward(f.Blocks) {
		if loop := finder.loopAt(f, header); loop != nil {
			loops = append(loops, loop)
		}
	}
	if loops == nil {
		return
	}
	for _, s := range f.Steps {
		if loop := s.Block.Loop; loop != nil {
			loop.addStores(s.Clobbers, s.Stores())
			if s.Cursor.Valid() && s.SSA != nil && s.SSA.Pos().IsValid() {
				loop.include(s.SSA.Pos(), s.SSA.Pos(), s)
			} else if s.Kind == Branch && s.Cursor.Valid() {
				loop.include(s.Pos(), s.Pos(), s)
			}
		}
	}
	for _, loop := range loops {
		if parent := loop.Parent; parent != nil {
			parent.inner = append(parent.inner, loop)
			parent.addStores(loop.Clobbers, loop.stores)
			if loop.sample != nil {
				parent.include(loop.from, loop.to, loop.sample)
			}
		}
	}
	labels := sync.OnceValue(f.labels)
	for _, loop := range loops {
		loop.Cursor = f.loopSyntax(loop, labels)
	}
	for _, loop := range slices.Backward(loops) {
		if loop.Parent == nil {
			f.addLoop(loop)
		}
	}
}

func (l *Loop) include(from, to token.Pos, sample *Step) {
	if l.sample == nil {
		l.from, l.to, l.sample = from, to, sample
	}
	l.from, l.to = min(l.from, from), max(l.to, to)
}

func (f *Func) addLoop(loop *Loop) {
	loop.first = len(f.Loops)
	f.Loops = append(f.Loops, loop)
	for _, inner := range slices.Backward(loop.inner) {
		f.addLoop(inner)
	}
	loop.last = len(f.Loops) - 1
}

// loopSyntax returns the label that loop starts at, or else the innermost loop
// statement around its steps that no loop inside it has taken.
func (f *Func) loopSyntax(loop *Loop, labels func() map[string][]inspector.Cursor) inspector.Cursor {
	// go/ssa names a block after its label, and gives its own blocks names that are no identifiers.
	if label := loop.Header.name; token.IsIdentifier(label) {
		body := spanOf(loop.Header.origin.Parent().Syntax())
		for _, c := range labels()[label] {
			if body.holds(c.Node().Pos()) && (loop.sample == nil || c.Parent().Contains(loop.sample.Cursor)) {
				return c
			}
		}
	}
	if loop.sample == nil {
		return noSyntax
	}
	for c := range loop.sample.Cursor.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		if !loop.within(c) || slices.ContainsFunc(loop.inner, func(inner *Loop) bool { return inner.Cursor == c }) {
			continue
		}
		if !f.Cursor.Contains(c) {
			break
		}
		return c
	}
	return noSyntax
}

// labels returns the labelled statements by name, with those of function literals.
func (f *Func) labels() map[string][]inspector.Cursor {
	labels := make(map[string][]inspector.Cursor)
	for c := range f.Cursor.Preorder((*ast.LabeledStmt)(nil)) {
		name := c.Node().(*ast.LabeledStmt).Label.Name
		labels[name] = append(labels[name], c)
	}
	return labels
}

func (l *Loop) within(statement inspector.Cursor) bool {
	return statement.Node().Pos() <= l.from && l.to < statement.Node().End()
}

// A loopFinder walks backwards from the edges that close a cycle. It treats a
// loop that it has found as its header alone, so each block is walked once.
type loopFinder struct {
	merged []*Block // by block: the header of a loop that holds it
	seenBy []*Block // by block: the header whose walk last met it
	body   []*Block
}

// loopAt returns the natural loop whose header is the given block, or nil.
// Loops inside it must have been found.
func (lf *loopFinder) loopAt(f *Func, header *Block) *Loop {
	lf.body = lf.body[:0]
	closed := false
	for _, pred := range header.Preds {
		if pred.Index >= header.Index {
			if lf.merged == nil {
				lf.merged, lf.seenBy = make([]*Block, len(f.Blocks)), make([]*Block, len(f.Blocks))
			}
			closed = true
			lf.meet(pred, header)
		}
	}
	if !closed {
		return nil
	}
	for i := 0; i < len(lf.body); i++ {
		if lf.body[i].Index < header.Index {
			return nil // there is a second way in
		}
		for _, pred := range lf.body[i].Preds {
			lf.meet(pred, header)
		}
	}
	loop := &Loop{Header: header}
	header.Loop = loop
	for _, b := range lf.body {
		lf.merged[b.Index] = header
		if b.Loop == nil {
			b.Loop = loop
		} else {
			b.Loop.Parent = loop
		}
	}
	return loop
}

func (lf *loopFinder) meet(b, header *Block) {
	if b = lf.outermost(b); b != header && lf.seenBy[b.Index] != header {
		lf.seenBy[b.Index] = header
		lf.body = append(lf.body, b)
	}
}

func (lf *loopFinder) outermost(b *Block) *Block {
	if lf.merged[b.Index] == nil {
		return b
	}
	lf.merged[b.Index] = lf.outermost(lf.merged[b.Index])
	return lf.merged[b.Index]
}

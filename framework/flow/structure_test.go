package flow_test

import (
	"go/token"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func TestStructureOfFixtures(t *testing.T) {
	for _, name := range append(flowtest.Glob(t, "flow/*.go"), flowtest.Glob(t, "flow/language/*.go")...) {
		checkStructure(t, flowtest.Load(t, name))
	}
}

// Between them, these packages use generics, iterators, select, goto, recover and unsafe.
func TestStructureOfStandardPackages(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax},
		"compress/flate", "context", "go/parser", "go/types", "maps", "reflect", "slices", "text/template", "time")
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatalf("loading failed: %v", err)
	}
	for _, pkg := range pkgs {
		checkStructure(t, flowtest.Build(t, flow.Source{Fset: pkg.Fset, Types: pkg.Types, Files: pkg.Syntax, Info: pkg.TypesInfo}))
	}
}

// A structure checks what the documentation promises of one graph.
type structure struct {
	*flow.Func
	t    *testing.T
	fset *token.FileSet

	dominators []*bitset.BitSet // by block
}

func checkStructure(t *testing.T, file *flowtest.File) {
	t.Helper()
	if len(file.Funcs) == 0 {
		t.Errorf("%s has no functions", file.Source.Types.Path())
	}
	for _, f := range file.Funcs {
		c := structure{f, t, file.Source.Fset, dominators(f)}
		c.blocks()
		c.variables()
		c.loops()
		for _, s := range f.Steps {
			c.step(s)
			c.operands(s)
		}
	}
}

// dominators iterates on its own, so as not to rest on what is being tested.
func dominators(f *flow.Func) []*bitset.BitSet {
	sets := make([]*bitset.BitSet, len(f.Blocks))
	for i := range sets {
		sets[i] = bitset.New(uint(len(sets))).SetAll()
	}
	sets[0].ClearAll().Set(0)
	for changed := true; changed; {
		changed = false
		for _, b := range f.Blocks[1:] {
			before := sets[b.Index].Count()
			for _, pred := range b.Preds {
				sets[b.Index].InPlaceIntersection(sets[pred.Index])
			}
			changed = sets[b.Index].Set(uint(b.Index)).Count() != before || changed
		}
	}
	return sets
}

func (c structure) dominates(a, b *flow.Block) bool { return c.dominators[b.Index].Test(uint(a.Index)) }

func (c structure) precedes(a, b *flow.Step) bool {
	return a.Index < b.Index && c.Steps[a.Index] == a && c.dominates(a.Block, b.Block)
}

func (c structure) require(holds bool, promise string, index int) {
	if !holds {
		c.t.Errorf("%v: %s: at %d, it is not so that %s", c.fset.Position(c.SSA.Pos()), c.SSA.Name(), index, promise)
	}
}

func count(blocks []*flow.Block, b *flow.Block) (n int) {
	for _, other := range blocks {
		if other == b {
			n++
		}
	}
	return n
}

// leadsTo reports whether there is a path from one block to another.
func leadsTo(from, to *flow.Block) bool {
	reached := []*flow.Block{from}
	for i := 0; i < len(reached) && reached[i] != to; i++ {
		for _, succ := range reached[i].Succs {
			if !slices.Contains(reached, succ) {
				reached = append(reached, succ)
			}
		}
	}
	return slices.Contains(reached, to)
}

func (c structure) blocks() {
	var steps []*flow.Step
	for i, b := range c.Blocks {
		c.require(b.Index == i, "a block has its index", i)
		c.require(i == 0 && len(b.Preds) == 0 || slices.ContainsFunc(b.Preds, func(p *flow.Block) bool { return p.Index < i }),
			"every block but the entry comes after a predecessor", i)
		for _, other := range slices.Concat(b.Succs, b.Preds) {
			c.require(c.Blocks[other.Index] == other, "edges stay in the graph", i)
			c.require(count(b.Succs, other) == count(other.Preds, b) && count(b.Preds, other) == count(other.Succs, b),
				"both ends list an edge", i)
		}
		for _, succ := range b.Succs {
			c.require(succ.Index > i || leadsTo(succ, b), "only an edge of a cycle goes backwards", i)
		}
		for j, s := range b.Steps {
			last := j == len(b.Steps)-1
			c.require(s.Block == b && s.Index == len(steps)+j, "a step has its block and index", i)
			c.require((s.Kind == flow.Branch) == (last && len(b.Succs) == 2), "a Branch ends just the blocks that fork", i)
			c.require(s.Kind != flow.Return || last && len(b.Succs) == 0, "nothing follows a Return", i)
		}
		c.require(len(b.Succs) < 2 || b.Branch().Kind == flow.Branch, "a block that forks has a Branch", i)
		steps = append(steps, b.Steps...)
	}
	c.require(slices.Equal(steps, c.Steps), "Steps holds those of the blocks", 0)
}

func (c structure) step(s *flow.Step) {
	c.require(s.Kind <= flow.Return, "operands are in no block", s.Index)
	c.require((s.Var != nil) == (s.Kind <= flow.Defer), "just the steps on variables have one", s.Index)
	c.require(s.Implicit || s.Syntax() != nil, "what the source spells out has syntax", s.Index)
	c.require(s.Text() != "", "a step has a text", s.Index)
	if s.Syntax() != nil && (s.Var == nil || s.Var.Role != flow.Captured) {
		c.require(c.Cursor.Node().Pos() <= s.Pos() && s.Pos() < s.End() && s.End() <= c.Cursor.Node().End(),
			"a step's range is within its function", s.Index)
	}
	if s.Var != nil && s.Kind != flow.Declare && s.Kind != flow.Defer {
		declaration := s.Var.Root.Steps[0]
		c.require(declaration.Kind == flow.Declare && c.precedes(declaration, s), "a variable is declared before its use", s.Index)
	}
	if s.Expr != nil {
		c.require(c.Exprs[s.Expr.Index] == s.Expr && slices.Contains(s.Expr.Steps, s), "an Expr lists its steps", s.Index)
	}
}

func (c structure) operands(s *flow.Step) {
	isPhi := s.Chooses()
	for i, arg := range s.Args {
		switch {
		case arg.Block == nil:
			c.require(arg.Kind > flow.Return && arg.Index == -1, "a step in no block is a plain operand", s.Index)
		case isPhi:
			c.require(c.dominates(arg.Block, s.Block.Preds[i]), "a phi's operand is computed on its edge", s.Index)
		default:
			c.require(c.precedes(arg, s), "an operand is computed before its use", s.Index)
			c.require(arg.User != nil && slices.Contains(arg.User.Args, arg), "an operand has a User", s.Index)
		}
	}
}

func (c structure) variables() {
	next, steps := 0, 0
	for _, v := range c.Vars {
		c.require(v.Root == v && v.Lo == next && v.Hi > v.Lo, "the variables share out the cells", v.Lo)
		for _, holder := range c.Cells[v.Lo:v.Hi] {
			c.require(holder.Root == v && v.Covers(holder), "a cell's holder is part of its variable", v.Lo)
		}
		c.require(slices.IsSortedFunc(v.Steps, func(a, b *flow.Step) int { return a.Index - b.Index }), "a variable's steps are in order", v.Lo)
		next, steps = v.Hi, steps+len(v.Steps)
	}
	others := slices.DeleteFunc(slices.Clone(c.Steps), func(s *flow.Step) bool { return s.Var != nil })
	c.require(next == len(c.Cells) && steps+len(others) == len(c.Steps), "the variables have all the cells and their steps", 0)
}

func (c structure) loops() {
	for i, loop := range c.Loops {
		c.require(loop.Header.Loop == loop, "a header is in its own loop", i)
		c.require(loop.Parent == nil || slices.Contains(c.Loops[:i], loop.Parent), "a loop comes after its parent", i)
	}
	for _, b := range c.Blocks {
		latches := slices.DeleteFunc(slices.Clone(b.Preds), func(p *flow.Block) bool { return p.Index < b.Index })
		if !slices.ContainsFunc(latches, func(p *flow.Block) bool { return !c.dominates(b, p) }) {
			for _, latch := range latches {
				c.require(b.Loop != nil && b.Loop.Header == b && b.Loop.Contains(latch), "cycles with one way in are a loop", b.Index)
			}
		}
		for loop := b.Loop; loop != nil; loop = loop.Parent {
			c.require(loop.Contains(b) && c.dominates(loop.Header, b), "the header is the only way into a loop", b.Index)
		}
	}
}

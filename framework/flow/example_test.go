package flow_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/lattice"
)

// Outside go/analysis, start from any type-checked package. go/packages gives
// the same four things in its LoadSyntax mode.
func Example() {
	const source = `package p
	func abs(x int) int {
		if x < 0 {
			x = -x
		}
		return x
	}`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, 0)
	if err != nil {
		log.Fatal(err)
	}
	src := flow.Source{Fset: fset, Files: []*ast.File{file}, Info: &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}}
	if src.Types, err = new(types.Config).Check("p", fset, src.Files, src.Info); err != nil {
		log.Fatal(err)
	}
	pkg, err := flow.NewPackage(src)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range pkg.Build(pkg.Functions()[0]).Steps {
		if !s.Implicit && s.Kind != flow.Return {
			fmt.Printf("block %d: %v %s\n", s.Block.Index, s.Kind, s.Text())
		}
	}
	// Output:
	// block 0: declare x
	// block 0: read x
	// block 0: compute x < 0
	// block 0: branch x < 0
	// block 1: read x
	// block 1: compute -x
	// block 1: write x
	// block 2: read x
}

// This forward "must" problem finds the variables that every path has read.
func ExampleSolve() {
	f := flowtest.Parse(`func f(a, b, c bool) {
		if a {
			println(b, c)
		} else {
			println(c)
		}
	}`)
	cells := lattice.Powerset(len(f.Cells))
	facts, err := flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Lattice:  lattice.Dual(cells),
		Boundary: cells.Bottom(),
		Transfer: func(s *flow.Step, read *bitset.BitSet) *bitset.BitSet {
			if s.Kind == flow.Read {
				s.Var.AddTo(read)
			}
			return read
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	exit := f.Blocks[len(f.Blocks)-1]
	for _, v := range f.Vars {
		fmt.Println(v, v.AllIn(facts.Out(exit)))
	}
	// Output:
	// a true
	// b false
	// c true
}

// This finds the functions that every path has called.
func ExampleSolveGenKill() {
	f := flowtest.Parse(`func f(verbose bool) {
		open()
		if verbose {
			trace()
		}
		flush()
	}
	func open(); func trace(); func flush()`)
	called := flow.SolveGenKill(f, flow.GenKill[string]{Must: true, Gen: func(s *flow.Step) []string {
		if s.Kind == flow.Call && s.Callee() != nil {
			return []string{s.Callee().Name()}
		}
		return nil
	}})
	fmt.Println(called.Out(f.Blocks[len(f.Blocks)-1]))
	// Output: [open flush]
}

// This follows constants through copies, and does no arithmetic.
func ExampleEvaluator() {
	f := flowtest.Parse(`func f(swap bool) {
		a, b, c := "x", "x", "y"
		if swap {
			a, b, c = b, a, a
		}
		println(a, b, c)
	}`)
	type text = lattice.FlatValue[string]
	texts := lattice.Flat[string]()
	values := flow.NewEvaluator(f, texts, func(s *flow.Step, _ []text) text {
		if c, ok := s.SSA.(*ssa.Const); ok {
			return lattice.Exactly(c.String())
		}
		return texts.Top()
	})
	states := lattice.Map(texts)
	facts, err := flow.Solve(f, flow.Analysis[lattice.MapValue[text]]{
		Lattice: states, Boundary: states.Top(), Transfer: values.Transfer,
	})
	if err != nil {
		log.Fatal(err)
	}
	for s, state := range facts.All() {
		if s.Builtin() == "println" {
			for _, arg := range s.Args[1:] {
				fmt.Println(arg.Text(), values.Value(arg, state))
			}
		}
	}
	// Output:
	// a "x":string
	// b "x":string
	// c ⊤
}

package suggest

import (
	"go/ast"
	"go/constant"
	"go/token"
	"regexp"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// movableSteps returns the largest expressions that can be computed before
// their loops instead, in order.
func (f *function) movableSteps() []*flow.Step {
	var steps []*flow.Step
	movable := make(map[ast.Node]bool)
	jumps := f.findJumps()
	for _, s := range f.Steps {
		if f.isMovable(s) && !movable[s.Syntax()] && !jumps.bypass(withLabels(s.Block.Loop.Cursor)) {
			steps, movable[s.Syntax()] = append(steps, s), true
		}
	}
	return slices.DeleteFunc(steps, func(s *flow.Step) bool {
		held := f.heldExprs()
		return under(movable, s.Cursor.Parent()) || under(held, s.Cursor) ||
			contains(s.Syntax(), func(n ast.Node) bool { return held[n] })
	})
}

func (f *function) isMovable(s *flow.Step) bool {
	// Memory that the loop reads only under some condition may be another goroutine's otherwise.
	if s.Expr == nil || s.Expr.Operations == 0 || s.Expr.ReadsMemory || s.Block.Loop == nil || !s.Block.Loop.Cursor.Valid() {
		return false
	}
	loop := s.Block.Loop.Cursor.Node()
	if _, madeWithGoto := loop.(*ast.LabeledStmt); madeWithGoto || !within(s.Pos(), loop) {
		return false
	}
	// Going by position takes in the loop's init statement and range expression.
	changes := func(v *flow.Var) bool { return anyWithin(f.variable(v).definitions, loop) }
	if slices.ContainsFunc(s.Expr.Vars, changes) || mayFail(s) || f.declaresPart(loop, s.Syntax()) || !f.isReplaceable(s) {
		return false
	}
	// A product may be fused with a sum in a later statement too.
	return s.User == nil || s.User.Kind != flow.Write || !f.isFloatProduct(s.Syntax().(ast.Expr))
}

// declaresPart reports whether the loop declares something that e names.
func (f *function) declaresPart(loop ast.Node, e ast.Node) bool {
	return contains(e, func(n ast.Node) bool {
		id, _ := n.(*ast.Ident)
		object := f.Info.Uses[id]
		return object != nil && object.Pkg() == f.pkg && within(object.Pos(), loop)
	})
}

// mayFail reports whether computing s could panic or hang, which matters
// because the loop might not have computed it at all.
func mayFail(s *flow.Step) bool {
	return s.MayPanic && !compilesValidPattern(s) || s.Partial || s.Kind == flow.Address && s.Var != nil ||
		slices.ContainsFunc(s.Args, mayFail)
}

var compilers = map[string]func(string) (*regexp.Regexp, error){
	"regexp.MustCompile":      regexp.Compile,
	"regexp.MustCompilePOSIX": regexp.CompilePOSIX,
}

func compilesValidPattern(call *flow.Step) bool {
	if call.Callee() == nil {
		return false
	}
	compile := compilers[call.Callee().FullName()]
	if compile == nil {
		return false
	}
	pattern, ok := call.Args[1].SSA.(*ssa.Const)
	if !ok || call.Args[1].Varies {
		return false
	}
	_, err := compile(constant.StringVal(pattern.Value))
	return err == nil
}

// jumps holds the goto statements of a function, by the block or clause that has their label.
type jumps map[ast.Node]*jumpTargets

type jumpTargets struct {
	labels   []token.Pos // sorted
	earliest []token.Pos // for each label, the first goto to it or to a later one
}

func (f *function) findJumps() jumps {
	first := make(map[token.Pos]token.Pos) // by label
	var labels []inspector.Cursor
	for c := range f.Cursor.Preorder((*ast.BranchStmt)(nil), (*ast.LabeledStmt)(nil)) {
		if jump, ok := c.Node().(*ast.BranchStmt); !ok {
			labels = append(labels, c)
		} else if jump.Tok == token.GOTO {
			remember(&first, f.Info.Uses[jump.Label].Pos(), jump.Pos)
		}
	}
	var found map[ast.Node]*jumpTargets
	for _, label := range labels {
		if from, ok := first[label.Node().Pos()]; ok {
			targets := remember(&found, withLabels(label).Parent().Node(), func() *jumpTargets { return new(jumpTargets) })
			targets.labels, targets.earliest = append(targets.labels, label.Node().Pos()), append(targets.earliest, from)
		}
	}
	for _, targets := range found {
		for i := len(targets.earliest) - 2; i >= 0; i-- {
			targets.earliest[i] = min(targets.earliest[i], targets.earliest[i+1])
		}
	}
	return found
}

// bypass reports whether a goto would skip a declaration just before the loop,
// by going to the loop's own label or from before the loop to after it.
func (j jumps) bypass(loop inspector.Cursor) bool {
	targets := j[loop.Parent().Node()]
	if targets == nil {
		return false
	}
	i, _ := slices.BinarySearch(targets.labels, loop.Node().Pos())
	return i < len(targets.labels) && (within(targets.labels[i], loop.Node()) || targets.earliest[i] < loop.Node().Pos())
}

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
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// movableSteps returns, in order, the largest expressions that can be computed
// before their loops instead, of those that deserve a variable: costly calls,
// and what has one already.
func (f *function) movableSteps(names *namer) []*flow.Step {
	var steps []*flow.Step
	movable := make(map[ast.Node]bool)
	for _, s := range f.Steps {
		if f.isMovable(s) && !movable[s.Syntax()] && (f.Summary(s).Costly || f.isMovableDeclaration(s, names)) {
			steps, movable[s.Syntax()] = append(steps, s), true
		}
	}
	return slices.DeleteFunc(steps, func(s *flow.Step) bool {
		held := f.heldExprs()
		return under(movable, s.Cursor.Parent()) || under(held, s.Cursor) ||
			contains(s.Syntax(), func(n ast.Node) bool { return held[n] })
	})
}

// isMovableDeclaration reports whether s is the value in an "x := value" that can
// move as a whole: x never changes, and its name is free outside the loop.
func (f *function) isMovableDeclaration(s *flow.Step, names *namer) bool {
	statement, store := s.Cursor.Parent(), s.User
	assign, ok := statement.Node().(*ast.AssignStmt)
	if !ok || !inList(statement) || len(assign.Lhs) > 1 || store == nil || !store.Initializes || f.variable(store.Var).only != store {
		return false
	}
	if !s.Expr.Costly && (!opensLoop(statement, s.Block.Loop) || f.isCommented(statement)) {
		return false // it saves too little to part it from the code that it belongs with
	}
	// A product may be fused with a sum in a later statement too.
	return f.standsAlone(statement) && !f.hasComment(assign) && !f.isFloatProduct(assign.Rhs[0]) &&
		names.isFreeFor(store.Var.Object, withLabels(s.Block.Loop.Cursor))
}

// opensLoop reports whether a statement is among the few declarations that start the body of loop.
func opensLoop(statement inspector.Cursor, loop *flow.Loop) bool {
	const few = 8
	body, ok := statement.Parent().Node().(*ast.BlockStmt)
	i := statement.ParentEdgeIndex()
	return ok && statement.Parent().Parent() == loop.Cursor && i < few && !slices.ContainsFunc(body.List[:i], func(s ast.Stmt) bool {
		assign, ok := s.(*ast.AssignStmt)
		return !ok || assign.Tok != token.DEFINE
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
	if slices.ContainsFunc(s.Expr.Vars, changes) || f.mayFail(s) || f.declaresPart(loop, s.Syntax()) || !f.isReplaceable(s) {
		return false
	}
	return (!check.InBranchOfLoop(s) || compilesValidPattern(s)) && !f.ignored.Touches(s.Pos(), s.End()) &&
		!f.jumps().bypass(withLabels(s.Block.Loop.Cursor))
}

// declaresPart reports whether the loop declares something that e names.
func (f *function) declaresPart(loop ast.Node, e ast.Node) bool {
	return contains(e, func(n ast.Node) bool {
		id, _ := n.(*ast.Ident)
		object := f.Info.Uses[id]
		return object != nil && object.Pkg() == f.pkg && within(object.Pos(), loop)
	})
}

// mayFail reports whether computing s could panic or take unbounded time, which
// matters because the loop might not have computed it at all.
func (f *function) mayFail(s *flow.Step) bool {
	return s.MayPanic && !compilesValidPattern(s) || s.Partial || s.Kind == flow.Address && s.Var != nil ||
		f.Summary(s).Costly && !models.Is(s.Callee(), models.Linear) || slices.ContainsFunc(s.Args, f.mayFail)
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

package resources

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// needs picks the functions that take or return something like a file or a stream.
func (r *Result) needs(f *calls.Function) calls.Need {
	isTraced := func(v *types.Var) bool { return r.isTraced(f, v) }
	if f.Object == nil || resultsWhere(f.Signature, r.IsClosable) != 0 || slices.ContainsFunc(typesx.Params(f.Signature), isTraced) {
		return calls.Graph
	}
	return calls.Nothing
}

// isTraced reports whether callers may ask what f does with its parameter v.
func (r *Result) isTraced(f *calls.Function, v *types.Var) bool {
	shape, params := r.shapeOf(v.Type()), f.Signature.Params()
	if v == f.Signature.Recv() {
		// Callers do not look into a method of a stream, nor into one that a model or its name speaks for.
		return shape > stream && !r.releases(f.Object) && !r.onlyBorrows(f.Object)
	}
	return shape != unrelated || f.Signature.Variadic() && v == params.At(params.Len()-1) && isListOfAny(v.Type()) && !models.Is(f.Object, models.Formats)
}

func (r *Result) infer(f *calls.Function) *Summary {
	graph := f.Graph()
	if graph == nil {
		return nil
	}
	var b *Body
	body := func() *Body {
		if b == nil {
			b = r.Body(graph)
		}
		return b
	}
	s, params := new(Summary), typesx.Params(f.Signature)
	for i, object := range params {
		if r.isTraced(f, object) {
			p := body().treatment(variableOf(graph, object))
			if object == f.Signature.Recv() && r.isModelled(object.Type()) && p.Treatment == keeps && !r.mentionsRelease(f) {
				p = param{Treatment: borrows} // its model lists the ways to release it
			}
			if p.Treatment != keeps {
				s.Params = append(append(s.Params, make([]param, i-len(s.Params))...), p)
			}
		}
	}
	for _, v := range graph.Vars {
		if v.Role == flow.Captured && (r.shapeOf(v.Type) != unrelated || typesx.Is[*types.Struct](v.Type)) {
			if s.captures == nil {
				s.captures = make(map[*types.Var]param)
			}
			s.captures[v.Object] = body().treatment(v)
		}
	}
	if closable := resultsWhere(f.Signature, r.IsClosable); closable != 0 && !models.Is(f.Object, models.OpensNothing) {
		body().findOpened(f, closable, s)
	}
	if s.Opens|s.Shares == 0 && s.Params == nil && s.captures == nil {
		return nil
	}
	return s
}

// variableOf returns nil for a parameter without a name.
func variableOf(f *flow.Func, object *types.Var) *flow.Var {
	for _, v := range f.Vars {
		if v.Object == object {
			return v
		}
	}
	return nil
}

// treatment returns what a function does with a parameter or a captured variable, which may be nil.
func (b *Body) treatment(v *flow.Var) param {
	p, sig := param{Treatment: borrows}, b.graph.SSA.Signature
	if v == nil {
		return p
	}
	t, start := b.newTrace(), v.Steps[0]
	if v.Role != flow.Captured {
		start = v.Steps[1]
	}
	for _, part := range v.Parts {
		t.fields[fieldNamed(v, part)] = true
	}
	t.hold(start, t.ownershipIn(v.Type, owns))
	kept := param{closes: t.Has(Released)}
	for _, use := range t.Uses {
		switch {
		case use.Kind == Returned && use.result < maxResults:
			p.Results |= 1 << use.result
			if use.ownership == owns {
				p.Treatment = adopts
			}
		case use.Kind == Filled && p.Treatment != adopts:
			p.Treatment = fills
		case use.Kind == Escapes && use.ownership == wraps && (typesx.ReturnsError(sig) || referencesOf(sig) != 0):
			// It cannot be closed from there. By convention, only a result reads through it after the call.
			p.Results |= referencesOf(sig)
		case use.Kind != Adopted:
			return kept
		}
	}
	if p.Treatment == borrows && p.Results&resultsWhere(sig, b.hasClose) != 0 && len(b.closeAsserters()) > 0 {
		p.Treatment = adopts
	}
	return p
}

// fieldNamed returns the field of whole that part is, or nil for an element.
func fieldNamed(whole, part *flow.Var) *types.Var {
	if fields, ok := whole.Type.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if whole.Name+"."+field.Name() == part.Name {
				return field
			}
		}
	}
	return nil
}

// findCloseAsserters finds where the package asserts that something is an
// interface with a Close method. Its wrappers may then close what they wrap.
func (r *Result) findCloseAsserters() map[*types.Named]bool {
	found := make(map[*types.Named]bool)
	for _, file := range r.pkg.Files() {
		for _, decl := range file.Decls {
			var receiver *types.Named
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Recv != nil {
				receiver = typesx.Named(r.pkg.Info.TypeOf(decl.Recv.List[0].Type)).Origin()
			}
			for n := range ast.Preorder(decl) {
				if assertion, ok := n.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
					if t := r.pkg.Info.TypeOf(assertion.Type); types.IsInterface(t) && r.hasClose(t) {
						found[receiver] = true
					}
				}
			}
		}
	}
	return found
}

// An exit is one result of one return statement.
type exit struct {
	ret    *flow.Step
	result int
}

// findOpened adds the results in which f returns nothing but what it has
// opened, or has started a goroutine for, and does not keep.
func (b *Body) findOpened(f *calls.Function, closable uint8, s *Summary) {
	carries := make(map[exit]bool)
	consider := func(t *Trace, origin *flow.Step, o Opening) {
		retained := slices.ContainsFunc(t.Uses, func(use Use) bool { return t.retains(use) && (origin != nil || !t.isSettingUp(use)) })
		for _, use := range t.Uses {
			if use.Kind != Returned {
				continue
			} else if retained {
				s.Shares |= 1 << use.result
				continue
			}
			carries[exit{use.Step, use.result}] = true
			if use.ownership == owns && closable&(1<<use.result) != 0 && !t.isReleasedAt(use.Step, origin) {
				if s.Opens |= 1 << use.result; s.Chain == nil {
					s.Chain, s.Basis = o.Chain, o.Basis
				}
				s.Assumed = s.Assumed || o.Evidence < Known
			}
		}
	}
	for _, call := range b.graph.Steps {
		if call.Kind != flow.Call || call.Implicit {
			continue
		}
		for result := range signatureOf(call).Results().Len() {
			if o := b.Opens(b.graph, call, result); o.Evidence >= Usual {
				if o.Chain = o.Chain.From(f, call); o.Chain == nil {
					o.Chain = calls.Start(f, "opens it with "+names.Called(call.Syntax()), call)
				}
				consider(b.Trace(call, result), call, o)
			}
		}
	}
	for _, object := range b.newClosers() {
		t := b.newTrace()
		t.follow(object, owns)
		if i := slices.IndexFunc(t.Uses, startsGoroutine); i >= 0 {
			consider(t, nil, Opening{Evidence: Known, Chain: calls.Start(f, "starts a goroutine for it", t.Uses[i].Step)})
		}
	}
	for _, ret := range b.graph.Steps {
		if statement, ok := ret.Syntax().(*ast.ReturnStmt); s.Opens != 0 && ret.Kind == flow.Return && ok && len(statement.Results) > 0 {
			for i, operand := range b.graph.Given(ret) {
				if operand.Kind != flow.Const && !carries[exit{ret, i}] {
					s.Opens &^= 1 << i
				}
			}
		}
	}
	if s.Opens == 0 {
		s.Chain, s.Assumed, s.Basis = nil, false, ""
	}
}

// newClosers returns the objects with a Close method that the function makes, if it starts a goroutine.
func (b *Body) newClosers() (objects []ssa.Value) {
	starts := func(s *flow.Step) bool { _, ok := s.SSA.(*ssa.Go); return ok }
	if !slices.ContainsFunc(b.graph.Steps, starts) {
		return nil
	}
	for _, block := range b.graph.SSA.Blocks {
		for _, instr := range block.Instrs {
			if value, ok := instr.(ssa.Value); ok && allocates(value) && b.hasClose(value.Type()) {
				objects = append(objects, value)
			}
		}
	}
	return objects
}

// startsGoroutine reports whether a use gives a goroutine the object, or one of its methods.
func startsGoroutine(use Use) bool {
	if _, isClosure := use.Step.SSA.(*ssa.MakeClosure); isClosure && use.Step.User != nil {
		_, starts := use.Step.User.SSA.(*ssa.Go)
		return starts || use.Kind == Started
	}
	return use.Kind == Started
}

// isSettingUp reports whether a use of a new object is by its own method or by a closure, as a constructor makes many of.
func (t *Trace) isSettingUp(use Use) bool {
	_, isClosure := use.Step.SSA.(*ssa.MakeClosure)
	callee := use.Step.Callee()
	return isClosure && use.Kind != Kept || use.Step.Builtin() == "close" || use.Kind == Escapes && use.Step.Var != nil ||
		use.Kind == Kept && callee != nil && callee.Signature().Recv() != nil && t.Carries(t.graph.Target(use.Step).Args[0])
}

// Has reports whether some use is of the given kind.
func (t *Trace) Has(kind UseKind) bool {
	return slices.ContainsFunc(t.Uses, func(use Use) bool { return use.Kind == kind })
}

// retains reports whether a use leaves the closing to other code than the caller's.
func (t *Trace) retains(use Use) bool {
	switch use.Kind {
	case Released:
		_, deferred := use.Step.SSA.(*ssa.Defer)
		return deferred || use.Step.Kind == flow.Write
	case Kept:
		return use.ownership == owns || !t.Has(Adopted)
	}
	return use.Kind == Filled || use.Kind == Escapes && use.ownership == owns
}

// isReleasedAt reports whether every path from origin to ret releases the
// resource, as where a response is returned with its body read and closed.
func (t *Trace) isReleasedAt(ret, origin *flow.Step) bool {
	if !t.Has(Released) {
		return false
	}
	last := search.Before(ret, func(s *flow.Step) bool {
		return s == origin || slices.ContainsFunc(t.Uses, func(use Use) bool { return use.Kind == Released && use.Step == s })
	})
	return last.Partial || !slices.Contains(last.Steps, origin) && (origin != nil || !last.Open)
}

// mentionsRelease reports whether f may call a method that a model says releases something.
func (r *Result) mentionsRelease(f *calls.Function) bool {
	return slices.ContainsFunc(f.Mentions, func(fn *types.Func) bool {
		isSibling := fn != f.Object && fn.Signature().Recv() != nil && typesx.Named(fn.Signature().Recv().Type()) == typesx.Named(f.Signature.Recv().Type())
		return r.pkg.Models.Func(fn).Is(models.Releases) || isSibling && r.table.Of(fn).param(0).Treatment == keeps
	})
}

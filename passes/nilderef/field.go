package nilderef

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A fieldPlace is a place that is loaded from a field, through a pointer.
type fieldPlace struct {
	values.Place
	owner *flow.Step // yields the pointer
	field *types.Var
}

func asField(place values.Place) (fieldPlace, bool) {
	if place.Expr == nil {
		return fieldPlace{}, false
	}
	address := place.Expr.Steps[0]
	if isLoad(address) {
		address = address.Args[0]
	}
	if check.FieldOf(address) == nil {
		return fieldPlace{}, false
	}
	return fieldPlace{place, address.Args[0], check.FieldOf(address)}, address.Args[0].Expr != nil
}

// fieldPlaces returns those of the function that can be nil, each once.
func (fn *function) fieldPlaces() (all []fieldPlace) {
	for _, s := range fn.Steps {
		if s.Expr != nil && s.Expr.Steps[0] == s && typesx.CanBeNil(s.Type()) && !typesx.Is[*types.Slice](s.Type()) {
			if p, ok := asField(values.Place{Expr: s.Expr}); ok {
				all = append(all, p)
			}
		}
	}
	return all
}

// handedTo yields each call that is given the owner of p, with what p is to its callee.
func (fn *function) handedTo(p fieldPlace) iter.Seq2[*flow.Step, operand] {
	return func(yield func(*flow.Step, operand) bool) {
		for _, arg := range p.owner.Expr.Steps {
			if call := arg.User; call != nil && call.Kind == flow.Call && call.Args[0] != arg && call.Callee() != nil && !typesx.IsAbstract(call.Callee()) {
				if o, ok := fn.operandOf(call, slices.Index(call.Args[1:], arg), p.field); ok && !yield(call, o) {
					return
				}
			}
		}
	}
}

// fieldOrigins returns the ways in which a field is nil without the function's saying so.
func (fn *function) fieldOrigins() (found []*origin) {
	for _, p := range fn.fieldPlaces() {
		add := func(o origin) {
			if o.place, o.uses = p.Place, fn.usesOf(p.Place); o.uses != nil {
				found = append(found, &o)
			}
		}
		if write := fn.leavesNil(p); write != nil {
			add(origin{kind: leftNil, start: write, write: write})
		}
		for call, o := range fn.handedTo(p) {
			if mayStore(call, p.field) && fn.usesOf(p.Place) != nil {
				if store := o.setToNil(); store != nil {
					add(origin{kind: nilByCallee, start: call, write: call, elsewhere: store})
				}
			}
		}
		if fn.Level >= check.Suspect {
			if fill := fn.lazyFillOf(p); fill != nil {
				add(origin{kind: lazyField, start: p.owner.Var.Steps[1], write: p.owner.Var.Steps[1], elsewhere: fill})
			}
		}
	}
	return found
}

// leavesNil returns the only assignment of the variable that points to p, if that makes an object without p's field.
func (fn *function) leavesNil(p fieldPlace) *flow.Step {
	if p.owner.Kind != flow.Read || p.owner.Var != p.owner.Var.Root || p.owner.Var.Role != flow.Local {
		return nil
	}
	writes := slices.DeleteFunc(slices.Clone(p.owner.Var.Steps), func(s *flow.Step) bool { return s.Kind != flow.Write })
	if len(writes) != 1 || !writes[0].Cursor.Valid() {
		return nil
	}
	value := writes[0].Assigned()
	if callee := writes[0].Args[0].Callee(); callee != nil && fn.Declared(callee) != nil {
		value = onlyResult(fn.Declared(callee))
	}
	address, _ := value.(*ast.UnaryExpr)
	if address == nil {
		return nil
	}
	literal, ok := address.X.(*ast.CompositeLit)
	if !ok || slices.ContainsFunc(literal.Elts, func(element ast.Expr) bool {
		pair, keyed := element.(*ast.KeyValueExpr)
		return !keyed || types.ExprString(pair.Key) == p.field.Name()
	}) {
		return nil
	}
	return writes[0]
}

// onlyResult returns the operand of a function's only return statement, or nil.
func onlyResult(f *flow.Func) ast.Expr {
	returns := slices.DeleteFunc(slices.Clone(f.Steps), func(s *flow.Step) bool { return s.Kind != flow.Return })
	if len(returns) == 1 && !slices.ContainsFunc(f.Steps, (*flow.Step).RunsDeferred) {
		if ret, ok := returns[0].Syntax().(*ast.ReturnStmt); ok && len(ret.Results) == 1 {
			return ret.Results[0]
		}
	}
	return nil
}

// mayFillNewObject reports whether s may assign a field of a new object: it takes the field's address, or lets other code have the object.
func mayFillNewObject(s *flow.Step, o *origin) bool {
	p, _ := asField(o.place)
	switch {
	case s.Var != p.owner.Var:
		return false
	case s.Kind != flow.Read || s.User == nil || check.FieldOf(s.User) == nil:
		return true
	}
	return check.FieldOf(s.User) == p.field && (s.User.User == nil || !isLoad(s.User.User))
}

// lazyFields holds what the package's methods do to the fields of their receivers.
type lazyFields struct {
	fills map[*types.Var]*flow.Step // a store in a method that first tests the field for nil
	reset map[*types.Var]bool
}

// lazyFillOf returns where a method fills p if it is nil, given that the function may be called before
// that, or after a reset: it is exported, or does so itself on another path.
func (fn *function) lazyFillOf(p fieldPlace) *flow.Step {
	if p.owner.Kind != flow.Read || p.owner.Var.Role != flow.Receiver || typesx.Is[*types.Map](p.field.Type()) {
		return nil
	}
	lazy := check.Survey(fn.Package, findLazyFields)
	fill, name := lazy.fills[p.field], fn.SSA.Name()
	isEntry := token.IsExported(name) && (lazy.reset[p.field] || names.Release.Matches(name))
	if fill != nil && (isEntry || lazy.reset[p.field] && fill.SSA.Parent() == fn.SSA) {
		return fill
	}
	return nil
}

func findLazyFields(lazy *lazyFields, f *flow.Func) {
	if lazy.fills == nil {
		lazy.fills, lazy.reset = make(map[*types.Var]*flow.Step), make(map[*types.Var]bool)
	}
	if f.SSA.Signature.Recv() == nil {
		return
	}
	for _, s := range f.Steps {
		if _, stores := s.SSA.(*ssa.Store); !stores || s.Kind != flow.Effect || !s.Clobbers || check.FieldOf(s.Args[0]) == nil {
			continue
		}
		o := operand{f, f.SSA.Signature.Recv(), check.FieldOf(s.Args[0])}
		if storesNil(s) {
			lazy.reset[o.field] = true
		} else if lazy.fills[o.field] == nil && o.isAddress(s.Args[0]) && typesx.CanBeNil(o.field.Type()) && o.fillsOnDemand(s) {
			lazy.fills[o.field] = s
		}
	}
}

// fillsOnDemand reports whether store runs only where the field was nil, in a method that goes on if it was not.
func (o operand) fillsOnDemand(store *flow.Step) bool {
	tests := search.BeforeAlong(store, func(*flow.Step) bool { return false }, func(e flow.Edge) (open, ends bool) {
		tested, isNil := nilness.TestedAlong(e)
		return true, isNil && isLoad(tested) && o.isAddress(tested.Args[0])
	})
	isUse := func(s *flow.Step) bool {
		return isLoad(s) && o.isAddress(s.Args[0]) && nilness.NilTested(cmp.Or(s.User, s)) == nil
	}
	return !tests.Open && !tests.Partial && tests.Edges != nil && search.From(otherWay(tests.Edges[0]).To(), isUse).Steps != nil
}

func isGivenOwner(call *flow.Step, place values.Place) bool {
	p, _ := asField(place)
	return call.Callee() == nil && call.Args[0].Kind == flow.Read || slices.ContainsFunc(call.Args, func(arg *flow.Step) bool { return arg.Var == p.owner.Var })
}

package mutexes

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// A gate spares building the graphs of a dependency's functions. Most of those
// that lock use a mutex that no importer can hold, and unlock it again.
type gate struct {
	*Result
	locking, exported map[*calls.Function]bool // made on demand
	balances          map[*calls.Function]map[types.Object]halves
}

// halves says whether a function mentions a way to lock one mutex, to unlock it, or both.
type halves uint8

const (
	locking halves = 1 << iota
	unlocking
)

func (g *gate) needs(f *calls.Function) calls.Need {
	if g.locking == nil {
		g.locking = g.pkg.Callers(func(f *calls.Function) bool { return mentionsLock(f) || g.mentionsImported(f) })
	}
	if g.pkg.Types.Path() != "sync" && (f.Object == nil || g.locking[f]) {
		return calls.Graph
	}
	return calls.Nothing
}

func mentionsLock(f *calls.Function) bool {
	return slices.ContainsFunc(f.Mentions, func(fn *types.Func) bool { _, ok := lockMethod(fn); return ok })
}

func (g *gate) mentionsImported(f *calls.Function) bool {
	return slices.ContainsFunc(f.Mentions, g.table.Imported)
}

// exports reports whether f may reach a mutex that an importer can hold: one
// that it can name, or that an exported function seems to lock or unlock for it.
func (g *gate) exports(f *calls.Function) bool {
	if g.exported != nil {
		return g.exported[f]
	}
	g.balances = make(map[*calls.Function]map[types.Object]halves)
	handedOver := make(map[types.Object]bool)
	for _, f := range g.pkg.Functions {
		if f.Object.Exported() {
			for mutex, seen := range g.balance(f) {
				handedOver[mutex] = handedOver[mutex] || seen != locking|unlocking
			}
		}
	}
	g.exported = g.pkg.Callers(func(f *calls.Function) bool {
		for mutex := range g.balance(f) {
			if handedOver[mutex] || isVisible(mutex) {
				return true
			}
		}
		return g.mentionsImported(f)
	})
	g.balances = nil
	return g.exported[f]
}

func isVisible(mutex types.Object) bool {
	v, ok := mutex.(*types.Var)
	return ok && (v.Exported() || v.Kind() == types.ParamVar || v.Kind() == types.RecvVar)
}

// balance returns the halves that f mentions of each mutex, or has from a callee that mentions only one.
func (g *gate) balance(f *calls.Function) map[types.Object]halves {
	if f == nil || g.needs(f) == calls.Nothing {
		return nil
	}
	if known, started := g.balances[f]; started {
		return known
	}
	g.balances[f] = nil
	own := make(map[types.Object]halves)
	if mentionsLock(f) {
		g.addMentions(f, own)
	}
	// The order decides where a cycle of calls is entered.
	var callees []*calls.Function
	for _, fn := range f.Mentions {
		if callee := g.pkg.Declared(fn); g.locking[callee] {
			callees = append(callees, callee)
		}
	}
	slices.SortFunc(callees, func(a, b *calls.Function) int { return a.Index - b.Index })
	for _, callee := range slices.Compact(callees) {
		for mutex, seen := range g.balance(callee) {
			if seen != locking|unlocking {
				own[mutex] |= seen
			}
		}
	}
	g.balances[f] = own
	return own
}

func (g *gate) addMentions(f *calls.Function, balance map[types.Object]halves) {
	info := g.pkg.Info
	for n := range ast.Preorder(f.Body) {
		selector, ok := n.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		method, _ := info.Uses[selector.Sel].(*types.Func)
		if action, ok := lockMethod(method); ok && action.Effect == Unlocks {
			balance[mutexOf(info, selector)] |= unlocking
		} else if ok {
			balance[mutexOf(info, selector)] |= locking
		}
	}
}

// mutexOf returns the variable or field whose method is selected, or nil.
func mutexOf(info *types.Info, method *ast.SelectorExpr) (mutex types.Object) {
	switch x := ast.Unparen(method.X).(type) {
	case *ast.Ident:
		mutex = info.Uses[x]
	case *ast.SelectorExpr:
		mutex = info.Uses[x.Sel]
	}
	// An embedded mutex can be named only where what embeds it can.
	if v, ok := mutex.(*types.Var); ok && !v.IsField() && v.Kind() != types.PackageVar && len(info.Selections[method].Index()) > 1 {
		if fields, ok := typesx.Deref(v.Type()).Underlying().(*types.Struct); ok {
			return fields.Field(info.Selections[method].Index()[0])
		}
	}
	return mutex
}

package summary

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// maxStores keeps the facts of functions high in the call graph small.
const maxStores = 12

var allMemory = []flow.Location{{}}

// withStores returns the union of two lists of locations. It changes neither.
func withStores(stores []flow.Location, more ...flow.Location) []flow.Location {
	for _, location := range more {
		switch {
		case len(stores) > 0 && stores[0] == flow.Location{}:
			return stores
		case slices.Contains(stores, location):
		case location == flow.Location{} || len(stores) == maxStores:
			return allMemory
		default:
			stores = append(slices.Clip(stores), location)
		}
	}
	return stores
}

// storeTo records an assignment to e, unless that is within a local variable.
func (w *walker) storeTo(e ast.Expr) {
	if w.effects&unseen != 0 || w.isLocal(e) {
		return
	}
	name := ""
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		name = qualifiedName(w.info.Uses[e])
	case *ast.SelectorExpr:
		if name = e.Sel.Name; w.info.Selections[e] == nil {
			name = qualifiedName(w.info.Uses[e.Sel])
		}
	case *ast.IndexExpr:
		w.storeIn(e.X)
		return
	}
	w.stores = withStores(w.stores, flow.LocationOf(name, w.info.TypeOf(e)))
}

// storeIn records a change to the elements or entries of container.
func (w *walker) storeIn(container ast.Expr) {
	var location flow.Location
	switch t := typesx.Deref(w.info.TypeOf(container)).Underlying().(type) {
	case *types.Map:
		location = flow.MapEntries
	case interface{ Elem() types.Type }:
		location = flow.LocationOf(flow.Elements, t.Elem())
	}
	w.stores = withStores(w.stores, location)
}

// isLocal reports whether e is a local variable, or a part of one.
func (w *walker) isLocal(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		obj := w.info.Uses[e]
		return obj == nil || obj.Parent() != obj.Pkg().Scope()
	case *ast.SelectorExpr:
		selection := w.info.Selections[e]
		return selection != nil && !selection.Indirect() && w.isLocal(e.X)
	case *ast.IndexExpr:
		return typesx.Is[*types.Array](w.info.TypeOf(e.X)) && w.isLocal(e.X)
	}
	return false
}

func qualifiedName(global types.Object) string { return global.Pkg().Path() + "." + global.Name() }

// storeBound says how far the Stores of a function with these effects can be trusted.
func (e effects) storeBound() flow.Bound {
	switch {
	case e&unseen != 0 || e&mutates == 0:
		return flow.Unbounded
	case e&prints != 0:
		return flow.Likely
	}
	return flow.Certain
}

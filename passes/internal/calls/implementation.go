package calls

import (
	"go/types"

	"github.com/flowvet/flowvet/internal/typesx"
)

// implementations finds the methods of the package's own interfaces that just one of its types implements.
type implementations struct {
	*Package
	byName map[string][]*Function // the methods outside tests; made on demand
}

func newImplementations(p *Package) *implementations {
	p.sole = make(map[*types.Func]*types.Func)
	return &implementations{Package: p}
}

// findExported looks at the methods that importers can call, whether or not the package does.
func (x *implementations) findExported() {
	scope := x.Types.Scope()
	for _, name := range scope.Names() {
		declared, isType := scope.Lookup(name).(*types.TypeName)
		if !isType || !typesx.IsInterface(declared.Type()) {
			continue
		}
		for method := range declared.Type().Underlying().(*types.Interface).ExplicitMethods() {
			if method.Exported() && !x.mentioned[method] {
				x.find(method)
			}
		}
	}
}

func (x *implementations) find(method *types.Func) {
	if method.Pkg() != x.Types || !typesx.IsAbstract(method) {
		return
	}
	if x.byName == nil {
		x.byName = make(map[string][]*Function)
		for _, f := range x.Functions {
			if f.Signature.Recv() != nil && !f.inTest {
				x.byName[f.Name()] = append(x.byName[f.Name()], f)
			}
		}
	}
	// An interface that is written in place says what a function needs, and is not a kind of thing.
	named, ok := types.Unalias(method.Signature().Recv().Type()).(*types.Named)
	if !ok || named.TypeParams().Len() > 0 {
		return
	}
	var found []*types.Func
	for _, f := range x.byName[method.Name()] {
		receiver := typesx.Named(f.Signature.Recv().Type())
		if f.Signature.RecvTypeParams().Len() > 0 || types.Implements(types.NewPointer(receiver), named.Underlying().(*types.Interface)) {
			if found = append(found, f.Object); len(found) > 1 {
				return
			}
		}
	}
	if len(found) == 1 && found[0].Signature().RecvTypeParams().Len() == 0 {
		x.sole[method] = found[0]
	}
}

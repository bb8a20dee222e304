package resources

import "go/types"

// A shape says what a value of some type can do with a resource.
type shape uint8

const (
	unrelated shape = iota
	stream          // it may read or write through one
	closable        // it is one, and has no Close method
	closer          // it has a Close method
)

func (r *Result) shapeOf(t types.Type) shape {
	named := namedOf(t)
	if named == nil {
		if t == nil {
			return unrelated
		}
		switch t.Underlying().(type) {
		case *types.Interface, *types.Struct:
			return findShape(t)
		}
		return unrelated
	}
	if known, ok := r.shapes.Load(named); ok {
		return known.(shape)
	}
	found := findShape(named)
	r.shapes.Store(named, found)
	return found
}

func findShape(t types.Type) shape {
	method := func(name string) *types.Func {
		found, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		fn, _ := found.(*types.Func)
		return fn
	}
	switch fn := method("Close"); {
	case fn != nil && fn.Signature().Params().Len() == 0:
		return closer
	case isStandard(t):
		return closable
	case method("Read") != nil || method("Write") != nil || method("ReadAt") != nil:
		return stream
	}
	return unrelated
}

// IsClosable reports whether a value of type t can be a resource.
func (r *Result) IsClosable(t types.Type) bool { return r.shapeOf(t) >= closable }

func (r *Result) hasClose(t types.Type) bool { return r.shapeOf(t) == closer }

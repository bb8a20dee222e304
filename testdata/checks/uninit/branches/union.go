package branches

import "checks/lib"

func ListedByConstraint[T int | *lib.Node](from T) int {
	var node *lib.Node
	switch from := any(from).(type) {
	case int:
		node = &lib.Node{Value: from}
	case *lib.Node:
		node = from
	}
	return node.Value
}

func NotConstrained[T any](from T) int {
	var node *lib.Node
	switch from := any(from).(type) {
	case int:
		node = &lib.Node{Value: from}
	case *lib.Node:
		node = from
	}
	return node.Value // want `node is nil here when no case`
}

package harm

import "checks/lib"

func Example() {
	var node *lib.Node
	lib.Use(node.Value)
}

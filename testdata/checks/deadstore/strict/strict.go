package strict

import "checks/lib"

func zero() int {
	n := 0 // want `assigned to n`
	n = lib.Number()
	return n
}

func givenUp() {
	node := new(lib.Node)
	lib.Use(node)
	node = nil // want `assigned to node`
}

func ignoredByCallee() int {
	var node lib.Node
	node.Next = new(lib.Node) // want `assigned to node.Next`
	return node.Get()
}

func bare() int {
	var n int
	n = lib.Number()
	return n
}

package unsure

import "checks/lib"

func ownEntry(nodes map[string]*lib.Node, key string) int {
	nodes[key] = new(lib.Node)
	node, ok := nodes[key]
	if !ok {
		lib.Use(key)
	}
	return node.Value
}

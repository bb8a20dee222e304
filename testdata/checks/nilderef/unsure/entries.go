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

type registry struct{ nodes map[string]*lib.Node }

func newRegistry() *registry { return &registry{map[string]*lib.Node{}} }

func (r *registry) get(name string) *lib.Node { return r.nodes[name] }

func (r *registry) filledBehindAGetter(name string) {
	if r.get(name) == nil {
		r.nodes[name] = new(lib.Node)
	}
	r.get(name).Value = 1
}

package branches

import (
	"sync"

	"checks/lib"
)

func filledAndThenRead(cache *sync.Map, key string) int {
	if _, ok := cache.Load(key); !ok {
		cache.Store(key, new(lib.Node))
	}
	var node *lib.Node
	if cached, ok := cache.Load(key); ok && cached != nil {
		node = cached.(*lib.Node)
	}
	return node.Value
}

func anotherKeyIsFilled(cache map[string]*lib.Node, key, other string) int {
	cache[other] = new(lib.Node)
	var node *lib.Node
	if cached, ok := cache[key]; ok {
		node = cached
	}
	return node.Value // want `node is nil here when ok is false`
}

func endsTheProcess() {
	go func() {
		var p *int
		*p = 0 // want `p is always nil here`
	}()
}

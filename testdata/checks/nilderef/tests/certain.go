package tests

import "checks/lib"

type server struct {
	head  *lib.Node
	count int
}

func inBranch(n *lib.Node, err error, seen map[int]bool, done chan int) {
	if n == nil {
		lib.Use(n.Value) // want `n is always nil here, so n.Value panics: it is only reached when n == nil on line 11 is true`
		lib.Use(n.Next)
	}
	if err == nil {
		lib.Use(err.Error()) // want `calling its method Error panics`
	}
	if seen == nil {
		seen[1] = true // want `the assignment to seen\[1\] panics`
	}
	if nil == done {
		<-done // want `receiving from it blocks for ever`
	}
}

func mixedUp(s *server, n *lib.Node) bool {
	if s.head != nil || s.head.Value > 0 { // want `s.head is always nil here, so s.head.Value panics: it is evaluated when s.head != nil is false, as if && and \|\| were mixed up`
		return false
	}
	return n == nil && n.Get() > 0 // want `so Get panics on it`
}

func switches(n *lib.Node, v interface{ Len() int }) int {
	switch v.(type) {
	case nil:
		return v.Len() // want `v is always nil here.* the case on line \d+ matches`
	}
	switch n {
	case nil:
		return n.Value // want `n is always nil here`
	}
	return 0
}

func afterLoop(n *lib.Node) int {
	for n != nil {
		n = n.Next
	}
	return n.Value // want `n is always nil here`
}

func cleared(n *lib.Node) int {
	lib.Use(n)
	n = nil
	return n.Value // want `n is always nil here, so n.Value panics: n is set to nil on line \d+`
}

func value(n *lib.Node) int { return n.Value }

func literal() int {
	return value(nil) // want `an argument is nil, so value panics when it uses it on line \d+$`
}

func acceptsNil(n *lib.Node) int {
	if n == nil {
		return n.Len()
	}
	return 0
}

func declarationAtFault(set bool) int {
	var never, sometimes *lib.Node
	if set {
		sometimes = new(lib.Node)
	}
	return never.Value + never.Get() + sometimes.Value
}

func crash() { *(*int)(nil) = 0 }

func ignored(n *lib.Node, m *lib.Node) {
	if n == nil {
		lib.Use(n.Value) //nolint:govet
	}
	if m == nil {
		//lint:ignore SA5011 it is meant to fail
		lib.Use(m.Value)
	}
}

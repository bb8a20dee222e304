package strict

import "checks/lib"

func guarded(n *lib.Node, kind int) int {
	if n != nil {
		lib.Use(n.Next)
	}
	if kind > 0 {
		return n.Value // want `n is nil here when n != nil on line 6 is false`
	}
	return 0
}

func search(n *lib.Node) int {
	for n != nil && n.Value > 0 {
		n = n.Next
	}
	return n.Value // want `n is nil here when n != nil on line \d+ is false`
}

func dropped(v any, open func() (*lib.Node, error)) int {
	a, _ := v.(*lib.Node)
	b, _ := open()
	lib.Use(a.Value) // want `a is nil here when the type assertion on line \d+ fails, so a.Value panics: nothing tests for that`
	return b.Value   // want `b may be nil here when open fails`
}

func parse() (*lib.Node, error) {
	if err := lib.Try(); err != nil {
		return nil, err
	}
	return new(lib.Node), lib.Try()
}

func partial() int {
	n, err := parse()
	if err != nil {
		lib.Use(err)
	}
	return n.Value // want `n may be nil here when parse fails`
}

func needlessTest(n *lib.Node) int {
	if n != nil {
		lib.Use(n.Next)
	}
	return n.Value // want `n is nil here when n != nil on line \d+ is false`
}

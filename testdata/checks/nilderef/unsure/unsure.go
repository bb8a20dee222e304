package unsure

import "checks/lib"

func guarded(n *lib.Node, kind int) int {
	if n != nil {
		lib.Use(n.Next)
	}
	if kind > 0 {
		return n.Value
	}
	return 0
}

func search(n *lib.Node) int {
	for n != nil && n.Value > 0 {
		n = n.Next
	}
	return n.Value
}

func dropped(v any, open func() (*lib.Node, error)) int {
	a, _ := v.(*lib.Node)
	b, _ := open()
	lib.Use(a.Value)
	return b.Value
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
	return n.Value
}

func needlessTest(n *lib.Node) int {
	if n != nil {
		lib.Use(n.Next)
	}
	return n.Value
}

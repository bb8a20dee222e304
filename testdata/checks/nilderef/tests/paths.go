package tests

import (
	"errors"
	"sync"

	"checks/lib"
)

func logs(n *lib.Node, verbose bool) (int, error) {
	if n == nil {
		lib.Use("no node")
	}
	if err := lib.Try(); err != nil {
		return 0, err
	}
	if verbose {
		return n.Value, nil // want `n is nil here when n == nil on line 11 is true, so n.Value panics: that branch neither leaves nor assigns it`
	}
	return 0, nil
}

func inElse(n *lib.Node) {
	if n != nil && n.Value > 0 {
		lib.Use(n.Next)
	} else {
		lib.Use(n.Value) // want `n is nil here when n != nil on line \d+ is false`
	}
}

func counts(s *server, n *lib.Node) int {
	switch {
	case n == nil:
		s.count++
	}
	return n.Value // want `n is nil here when n == nil on line \d+ is true`
}

func differ(a, b *lib.Node) bool {
	if a == b || a == nil && b != nil || a != nil && b == nil {
		return a != b
	}
	return a.Value != b.Value
}

func precedence(n *lib.Node) bool {
	return n != nil && n.Value > 0 || n.Next != nil // want `n is nil here when n != nil on line \d+ is false`
}

func field(s *server) int {
	if s.head == nil {
		lib.Use("empty")
	}
	s.count++
	return s.head.Value // want `s.head may be nil here when s.head == nil on line \d+ is true, and then s.head.Value panics`
}

func (s *server) reset() { s.head = new(lib.Node) }

func filledIn(a, b, c *server, n *lib.Node, once *sync.Once, ready chan int, table map[int]*lib.Node) int {
	if n == nil {
		n = new(lib.Node)
	}
	if a.head == nil {
		a.reset()
	}
	lib.Use(a.head.Value)
	if b.head == nil {
		once.Do(b.reset)
	}
	lib.Use(b.head.Value)
	if c.head == nil {
		<-ready
	}
	lib.Use(c.head.Value)
	if table[1] == nil {
		table[1] = n
	}
	return n.Value + table[1].Value
}

func sameConditionTwice(n *lib.Node, optional bool) int {
	if n == nil && !optional {
		return 0
	}
	if !optional {
		return n.Value
	}
	return 1
}

func together(a, b *lib.Node) int {
	switch {
	case a == nil && b == nil:
		return 0
	case a == nil:
		return b.Value
	}
	return a.Value
}

var errMissing = errors.New("missing")

func recorded(a, b, c *lib.Node, complain func() error) (int, error) {
	var err error
	var problems []string
	if b == nil {
		err = complain()
	}
	if a == nil {
		err = errMissing
	}
	if c == nil {
		problems = append(problems, "c")
	}
	if err != nil || len(problems) > 0 {
		return 0, err
	}
	return a.Value + b.Value + c.Value, nil
}

func insist(ok bool) {
	if !ok {
		lib.Quit()
	}
}

func stopped(a, b *lib.Node, die func(string)) int {
	if a == nil {
		die("no a")
	}
	if b == nil {
		lib.Use("no b")
	}
	insist(b != nil)
	return a.Value + b.Value
}

func usedFirst(n *lib.Node) int {
	lib.Use(n.Next)
	if n != nil {
		lib.Use(1)
	}
	return n.Value
}

func byLength(list []int, i int) int {
	if list == nil {
		lib.Use("empty")
	}
	if i < len(list) {
		return list[i]
	}
	return 0
}

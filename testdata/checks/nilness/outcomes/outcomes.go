package outcomes

import (
	"errors"

	"checks/lib"
)

type Source interface{ Next() (*lib.Node, error) }

func Open(name string) (*lib.Node, error) { // want `^nil on failure\.$`
	if err := lib.Try(); err != nil {
		return nil, err
	}
	return &lib.Node{}, nil
}

func tailCall() (*lib.Node, error) { return Open("a") } // want `^nil on failure\.$`

func dynamic(s Source) (*lib.Node, error) { return s.Next() } // want `^nil on failure; assumed\.$`

func throughVariables() (*lib.Node, error) { // want `^nil on failure\.$`
	n, err := Open("a")
	lib.Use(n)
	return n, err
}

func named() (n *lib.Node, err error) { // want `^nil on failure\.$`
	if err = lib.Try(); err != nil {
		return
	}
	if n, err = Open("a"); err != nil {
		return
	}
	n.Value++
	return
}

func valid() (*lib.Node, error) { // want `^never nil\.$`
	n := new(lib.Node)
	return n, lib.Try()
}

func partial() (*lib.Node, error) { // want `^nil on some failures; partial\.$`
	if lib.Pick() {
		return nil, errors.New("nothing")
	}
	return &lib.Node{}, lib.Try()
}

func repaired() (n *lib.Node, err error) {
	defer func() {
		if n == nil {
			n = new(lib.Node)
		}
	}()
	return nil, lib.Try()
}

func lookup(m map[int]lib.Node) (*lib.Node, bool) { // want `^nil on failure\.$`
	if n, ok := m[0]; ok {
		return &n, true
	}
	return nil, false
}

func Find(name string, create bool) (*lib.Node, error) { // want `^nil on failure; missing for non-zero, false, testing 11\.$`
	if name == "" {
		return nil, errors.New("no name")
	}
	if !create {
		return nil, nil
	}
	return new(lib.Node), nil
}

func last(nodes []*lib.Node) (*lib.Node, error) { // want `^missing for any, testing 1\.$`
	var found *lib.Node
	for _, n := range nodes {
		if n.Value > 0 {
			found = n
		}
	}
	return found, nil
}

func lastOfSome(nodes []lib.Node) (*lib.Node, error) {
	var found *lib.Node
	for i := range nodes {
		found = &nodes[i]
	}
	return found, nil
}

func byKind(kind int) (n *lib.Node, err error) {
	switch kind {
	case 1, 2:
		n = new(lib.Node)
	}
	return n, nil
}

func guarded(nodes []*lib.Node) (*lib.Node, error) { // want `^nil on failure\.$`
	var found *lib.Node
	for _, found = range nodes {
	}
	if found == nil {
		return nil, errors.New("none")
	}
	return found, nil
}

func stub() (*lib.Node, error) { return nil, nil }

type Fault struct{ cause error }

func (*Fault) Error() string { return "fault" }

func Wrap(err error) error { // want `^keeps nil\.$`
	if err == nil {
		return nil
	}
	err = &Fault{err}
	return &Fault{err}
}

func wrapAgain(err error) error { return Wrap(err) } // want `^keeps nil\.$`

func wrapAlways(err error) error { return &Fault{err} } // want `^never nil\.$`

func fresh() error { return errors.New("new") } // want `^never nil\.$`

func recovering(cleanup func()) error { // want `^never nil; assumed\.$`
	defer cleanup()
	return fresh()
}

func Typed() error { // want `^never nil; typed nil\.$`
	var fault *Fault
	if lib.Pick() {
		fault = new(Fault)
	}
	return fault
}

func checked() error {
	var fault *Fault
	if lib.Pick() {
		fault = new(Fault)
	}
	if fault == nil {
		return nil
	}
	return fault
}

func maybe() *Fault {
	if lib.Pick() {
		return nil
	}
	return new(Fault)
}

func typedByCall() error { return maybe() } // want `^never nil; typed nil\.$`

func converted() (any, error) { return Open("a") } // want `^never nil; typed nil\.$`

func Must(n *lib.Node, err error) *lib.Node { // want `^stops on 10\.$`
	if err != nil {
		lib.Quit()
	}
	return n
}

func mustAgain(err error) { Must(nil, err) } // want `^stops on 1\.$`

func note(err error) { lib.Use(err) }

func even(n int) (*lib.Node, error) { // want `^nil on failure\.$`
	if n < 0 {
		return nil, errors.New("negative")
	}
	return even(n - 2)
}

func annotated() (n *lib.Node, err error) { // want `^nil on failure; assumed\.$`
	defer func() { err = Wrap(err) }()
	return Open("a")
}

func swallow(err *error) { *err = nil }

func swallowed() (err error) {
	defer swallow(&err)
	return fresh()
}

package results

import (
	"errors"
	"io"
	"io/fs"

	"checks/lib"
)

var errEmpty = errors.New("empty")

func open(name string) (*lib.Node, error) {
	if name == "" {
		return nil, errEmpty
	}
	return new(lib.Node), nil
}

func goesOn(name string) int {
	n, err := open(name)
	if err != nil {
		lib.Use(err)
	}
	return n.Value // want `n is nil here when open fails, so n.Value panics: the function goes on when err != nil on line 22 is true`
}

func inBranch(name string) {
	if n, err := open(name); err != nil {
		lib.Use(n.Value) // want `n is nil here when open fails.* it is reached when err != nil on line \d+ is true`
	}
}

func testedLate(dial func() (io.Closer, error)) error {
	c, err := dial()
	defer c.Close() // want `c may be nil here when dial fails, and then calling its method Close panics: err is not tested before this use`
	return err
}

func oneErrorLetThrough(name string) (int, error) {
	n, err := open(name)
	if err != nil && !errors.Is(err, errEmpty) {
		return 0, err
	}
	return n.Value, nil // want `n is nil here when open fails`
}

type holder struct{ node *lib.Node }

func (h *holder) intoField(name string) (err error) {
	h.node, err = open(name)
	h.node.Value = 1 // want `h.node may be nil here when open fails`
	return err
}

func commaOK(v any, table map[int]*lib.Node, queue chan *lib.Node) {
	a, ok := v.(*lib.Node)
	if !ok {
		lib.Use(a.Value) // want `a is nil here when the type assertion on line \d+ fails`
	}
	b, ok := table[1]
	if !ok {
		table[1] = new(lib.Node)
	}
	b.Value++ // want `b is nil here when the lookup on line \d+ finds nothing`
	c, ok := <-queue
	lib.Use(c.Value, ok) // want `c is nil here when the channel on line \d+ is closed`
}

func walk(path string, entry fs.DirEntry, err error) error {
	if entry.IsDir() { // want `entry may be nil here when the walk passes an error`
		return nil
	}
	return err
}

func find(name string, create bool) (*lib.Node, error) {
	if !create {
		return nil, nil
	}
	return open(name)
}

func missing(name string) (int, error) {
	made, err := find(name, true)
	if err != nil {
		return 0, err
	}
	found, err := find(name, false)
	if err != nil {
		return 0, err
	}
	return made.Value + found.Value, nil // want `found may be nil here when find returns no error, and then found.Value panics: it returns nil with a nil error on line 79`
}

package results

import (
	"io"
	"io/fs"

	"checks/lib"
)

func orQuit(err error) {
	if err != nil {
		lib.Quit()
	}
}

func failed(err error) bool { return err != nil }

func handled(name string, report func(error), classify interface{ Code(error) int }) int {
	a, err := open(name)
	orQuit(err)
	b, err := open(name)
	if failed(err) {
		return 0
	}
	c, err := open(name)
	report(err)
	d, err := open(name)
	if classify.Code(err) != 0 {
		return 0
	}
	e, err := open(name)
	if err != nil {
		e = new(lib.Node)
	}
	f, err := open(name)
	lib.Use(f.Len(), err)
	return a.Value + b.Value + c.Value + d.Value + e.Value
}

func always() (*lib.Node, error) { return new(lib.Node), lib.Try() }

func validBesideError() (int, error) {
	n, err := always()
	return n.Value, err
}

func lastOne(next func() (*lib.Node, error)) (int, error) {
	n, err := next()
	if err != nil && err != io.EOF {
		return 0, err
	}
	return n.Value, nil
}

func sibling(next func() (*lib.Node, int, error)) (int, error) {
	n, count, err := next()
	if count > 0 {
		return n.Value, err
	}
	return 0, err
}

func errorTellsOfNil(next func() (*lib.Node, error)) (int, error) {
	n, err := next()
	if n == nil {
		lib.Use("nothing")
	}
	if err != nil {
		return 0, err
	}
	return n.Value, nil
}

func walkWithCare(path string, entry fs.DirEntry, err error) error {
	if err == nil && entry.IsDir() {
		lib.Use(path)
	}
	return err
}

func clone(n *lib.Node) (*lib.Node, error) {
	if n == nil {
		return nil, nil
	}
	return &lib.Node{Value: n.Value}, nil
}

func nilOnlyForNil(n *lib.Node) (int, error) {
	c, err := clone(n)
	if err != nil {
		return 0, err
	}
	return c.Value, nil
}

package deadstore

import "time"

func use(...any)
func one() int
func two() (int, int)
func write(string) (int, error)

type point struct{ x, y int }

func assignments(a int, p point) (n int) {
	x := one()
	use(x)
	x = a
	x = p.x
	x = 3
	use(x)
	n = 1
	if x > 0 {
		n = 2
	} else {
		n = 3
	}
	return n
}

func paragraphs(a int) (n int) {
	n = 1

	use(a)

	n = 2

	// This comment stays with its statement.
	n = a + 1
	return n
}

func declaredLater(a int, m map[int]string) {
	x := 1
	names := []string{}
	var name string = ""
	var ok = false
	n := 0
	use(a)
	x = a + 1
	names = make([]string, a)
	name, ok = m[a]
	n, err := write(name)
	use(x, names, ok, n, err)
}

func declaredBare(a int) {
	d := time.Duration(0)
	m := make(map[point][]*int)
	p := &point{}
	var typed int64 = 1
	var inferred = 1.5
	if a > 0 {
		d, m, p, typed, inferred = 0, nil, nil, 0, 0
	} else {
		d, m, p, typed, inferred = 1, nil, nil, 1, 1
	}
	use(d, m, p, typed, inferred)
}

func laterDeclarationWouldDiffer(a int, p *point) {
	wide := int64(0)
	x := 0
	y := 0
	use(a)
	wide = 5
	x, p.x = two()
	{
		z := 0
		use(a)
		y, z = two()
		use(z)
	}
	use(wide, x, y)
}

func jumps(a int) {
	x := 1
	if a > 0 {
		goto end
	}
	x = 2
	use(x)
end:
	use()
}

func noErrorIsLost() (err error) {
	err = nil
	_, err = write("")
	return err
}

func skippedInput() {
	b := one()
	b = one()
	use(b)
	b = one()
	b = one()
	use(b)
}

func counts() error {
	n, err := write("a")
	if err != nil {
		return err
	}
	n, err = write("b")
	use(n, err)
	if n, err = write("c"); err != nil {
		return err
	}
	more, err := write("d")
	use(err)
	n, more = two()
	use(n, more)
	return nil
}

func commaOK(m map[int]string) {
	s, ok := m[0]
	use(ok)
	s = m[1]
	use(s)
}

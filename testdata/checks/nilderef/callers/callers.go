package callers

type account struct{ id int }

var accounts map[int]*account

func lookUp(id int) (*account, error) {
	if a := accounts[id]; a != nil {
		return a, nil
	}
	return nil, nil
}

// Every caller knows that its account exists.
func trustedByAll(x, y, z int) (int, error) {
	a, err := lookUp(x)
	if err != nil {
		return 0, err
	}
	b, err := lookUp(y)
	if err != nil {
		return 0, err
	}
	c, err := lookUp(z)
	if err != nil {
		return 0, err
	}
	return a.id + b.id + c.id, nil
}

func ownClosure(check func() error) int {
	build := func() (*account, error) { return &account{}, check() }
	a, err := build()
	if err != nil {
		a.id = -1
	}
	return a.id
}

func ownClosureFailsWithNil(check func() error) int {
	build := func() (*account, error) {
		if err := check(); err != nil {
			return nil, err
		}
		return &account{}, nil
	}
	a, err := build()
	if err != nil {
		a.id = -1 // want `a is nil here when build fails`
	}
	return 0
}

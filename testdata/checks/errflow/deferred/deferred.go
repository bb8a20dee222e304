// Package deferred has deferred calls that miss a failure.
package deferred

func step() error
func finish(error)
func undo()

type tx struct{}

func begin() (*tx, error)
func (*tx) commit() error
func (*tx) rollback()

func argument() (err error) {
	defer finish(err) // want `err is always nil here, so finish gets no error: defer evaluates the arguments at once, before the assignment on line 16`
	return step()
}

func argumentNeverAssigned() {
	var err error
	defer finish(err)
	undo()
}

func argumentInClosure() (err error) {
	defer func() { finish(err) }()
	return step()
}

func shadowedAtTheReturn() error {
	err := step()
	if err != nil {
		return err
	}
	defer func() {
		if err != nil { // want `err is nil here when the return on line 41 fails: err is not a named result`
			undo()
		}
	}()
	if err := step(); err != nil {
		return err
	}
	return step()
}

func lastCall() (n int, result error) {
	var err error
	defer func() {
		if err == nil { // want `err is nil here when the return on line 56 may fail`
			undo()
		}
	}()
	if err = step(); err != nil {
		return 0, err
	}
	return 1, step()
}

func namedResult() (err error) {
	defer func() {
		if err != nil {
			undo()
		}
	}()
	if err := step(); err != nil {
		return err
	}
	return step()
}

func commitLast() error {
	t, err := begin()
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			t.rollback()
		}
	}()
	if err = step(); err != nil {
		return err
	}
	return t.commit()
}

func closureHasItsOwnError() error {
	var err error
	defer func() {
		if err = step(); err != nil {
			undo()
		}
	}()
	return step()
}

func setByALaterDefer() error {
	var err error
	defer func() {
		if err != nil {
			undo()
		}
	}()
	defer func() { err = step() }()
	return step()
}

func oneFailureOnly() error {
	var saveErr error
	defer func() {
		if saveErr != nil {
			undo()
		}
	}()
	if saveErr = step(); saveErr != nil {
		return saveErr
	}
	return step()
}

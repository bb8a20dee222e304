// Package strict has what is often deliberate.
package strict

func step() error
func logf(format string, args ...any)

func swallowed() error {
	if err := step(); err != nil {
		return nil // want `this returns success when err is not nil: nothing in the branch looks at the error`
	}
	if err := step(); err != nil {
		logf("%v", err)
		return nil
	}
	return nil
}

func loggedThenBare() (err error) {
	if e := step(); e != nil {
		logf("%v", e)
		return // want `err is always nil here`
	}
	return
}

func otherBranch(n int) error {
	err := step()
	if err != nil {
		return err
	}
	if n == 0 {
		return err // want `it has not been assigned since the test on line 28`
	}
	return err
}

func secondAttempt() error {
	err := step()
	if err != nil {
		if err = step(); err != nil {
			return err
		}
		return err // want `it has not been assigned since the test on line 40`
	}
	return nil
}

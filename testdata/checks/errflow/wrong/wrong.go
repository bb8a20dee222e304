// Package wrong passes on errors that are nil.
package wrong

func step() error
func load() (*int, error)
func wrap(err error, text string) error
func logf(format string, args ...any)
func join(errs ...error) error

type failure struct{ cause error }

func (*failure) Error() string { return "failure" }

func returned() error {
	err := step()
	if err != nil {
		return err
	}
	if closeErr := step(); closeErr != nil {
		return err // want `err is always nil here, so this returns success: the failure that line 19 tests for is in closeErr`
	}
	return err
}

func passedOn(out chan error) error {
	err := step()
	if err != nil {
		return err
	}
	if a := step(); a != nil {
		logf("%v", err) // want `so logf gets no error`
		return wrap(err, "one mistake, one finding")
	}
	if b := step(); b == nil {
		println()
	} else {
		panic(err) // want `so panic gets no error`
	}
	switch c := step(); {
	case c != nil:
		return &failure{cause: err} // want `so this value holds no error`
	}
	if step() != nil {
		out <- err // want `so this sends success: the failure that line 43 tests for is in step\(\)`
	}
	return nil
}

func loggedRightReturnedWrong() (err error) {
	if e := step(); e != nil {
		logf("%v", e)
		return err // want `err is always nil here`
	}
	return nil
}

func bare() (n int, err error) {
	if e := step(); e != nil {
		return // want `err is always nil here, so this returns success`
	}
	if e := step(); e != nil {
		logf("%v", e)
		return
	}
	if e := step(); e != nil {
		n = -1
		return
	}
	if e := step(); e != nil {
		err = e
		return
	}
	return
}

func stale(names map[string]int) error {
	p, err := load()
	if err != nil {
		return err
	}
	if _, ok := names["a"]; !ok {
		return wrap(err, "no a") // want `so wrap gets no error: it has not been assigned since the test on line 78`
	}
	if p == nil {
		return err
	}
	return wrap(err, "harmless at the end")
}

func inverted() (*int, error) {
	if err := step(); err == nil {
		return nil, err // want `the test on line 91 looks inverted`
	}
	p, err := load()
	if err == nil {
		return nil, wrap(err, "loading") // want `looks inverted`
	}
	return p, nil
}

func notInverted() (*int, error) {
	p, err := load()
	if err == nil {
		return p, err
	}
	for range 3 {
		if err := step(); err == nil {
			return nil, err
		}
	}
	if err = step(); err == nil {
		return nil, err
	}
	return nil, wrap(err, "giving up")
}

func onPurpose(missing error) (all error) {
	first, second := step(), step()
	if first != nil {
		return first
	}
	if second != nil {
		logf("%v, %v", first, second)
		if second == missing {
			return first
		}
		all = join(all, missing)
	}
	if err := step(); err != nil {
		if err = step(); err != nil {
			return err
		}
		return err
	}
	if e := step(); e != nil {
		all = nil
		return all
	}
	return all
}

func notAlwaysNil(retry bool) error {
	err := step()
	if err != nil && !retry {
		return err
	}
	if e := step(); e != nil {
		return err
	}
	return nil
}

func annotate(err error) error {
	if err == nil {
		return nil
	}
	return &failure{err}
}

func throughAHelper() error {
	err := step()
	if err != nil {
		return err
	}
	annotated := annotate(err)
	if e := step(); e != nil {
		return annotated // want `annotated is always nil here, so this returns success`
	}
	if e := step(); e != nil {
		return annotate(err) // want `err is always nil here, so annotate returns nil too`
	}
	return annotated
}

func bestEffort(sofar []int) (found []int, err error) {
	found = sofar
	if e := step(); e != nil {
		return
	}
	return append(found, 1), nil
}

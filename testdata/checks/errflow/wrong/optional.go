package wrong

type parseError struct {
	what  string
	cause error
}

func (e *parseError) Error() string { return e.what }

func parseFailure(what string, cause error) error { return &parseError{what, cause} }

func causeIsOptional(read func() ([]byte, error)) error {
	data, err := read()
	if err != nil {
		return parseFailure("header", err)
	}
	if len(data) < 4 {
		return parseFailure("too short", err)
	}
	return nil
}

func twoErrorResults(try func() error) (err, errRecover error) {
	err = try()
	if err != nil {
		return
	}
	errRecover = try()
	return
}

func failureHasItsOwnBranch(err error) error {
	if err != nil {
		return parseFailure("busy", nil)
	} else {
		return err
	}
}

func invertedAtTheEnd(try func() error) {
	if err := try(); err == nil {
		panic(err) // want `looks inverted`
	}
}

func stat(name string) (int, error)

func makesWhatIsMissing(create func() error) error {
	_, err := stat("a")
	if err == nil {
		return err
	}
	return create()
}

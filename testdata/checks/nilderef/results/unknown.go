package results

type records interface {
	Add(name string) (ok bool, idOrReason any, err error)
}

func reasonBesideTheError(r records) (string, error) {
	ok, result, err := r.Add("a")
	if !ok {
		return result.(string), err
	}
	return "", nil
}

type encoded struct{ size int }

func encodeAs(format int) (*encoded, error) {
	switch format {
	case 0:
		return &encoded{1}, nil
	case 1:
		return &encoded{2}, nil
	}
	return nil, nil
}

func returnForTheCompiler(format int) int {
	e, err := encodeAs(format)
	if err != nil {
		return 0
	}
	return e.size
}

type gatherer interface {
	Gather() (count int, done func(), err error)
}

func cleanupBesideTheError(g gatherer) (int, error) {
	count, done, err := g.Gather()
	defer done()
	if err != nil {
		return 0, err
	}
	return count, nil
}

func decodeToken(token []byte) (*encoded, error) {
	if len(token) == 0 {
		return nil, nil
	}
	return &encoded{len(token)}, nil
}

func argumentTestedFirst(token []byte) int {
	if len(token) > 0 {
		if e, err := decodeToken(token); err == nil {
			return e.size
		}
	}
	return 0
}

func argumentNotTested(token []byte) int {
	if e, err := decodeToken(token); err == nil {
		return e.size // want `e may be nil here when decodeToken returns no error`
	}
	return 0
}

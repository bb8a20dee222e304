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

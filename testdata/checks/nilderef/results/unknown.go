package results

import "errors"

type records interface {
	Add(name string) (idOrReason any, ok bool, err error)
}

func reasonBesideTheError(r records) (string, error) {
	result, ok, err := r.Add("a")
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
	Gather() (done func(), count int, err error)
}

func cleanupBesideTheError(g gatherer) (int, error) {
	done, count, err := g.Gather()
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

type preparer interface{ Prepare() (*encoded, error) }

var errBusy error

func translate(err error, retry bool) error {
	if err != nil || retry {
		return errBusy
	}
	return nil
}

func errorTranslatedBeforeItsTest(p preparer, translate func(error) error) (int, error) {
	e, err := p.Prepare()
	err = translate(err)
	if err != nil {
		return 0, err
	}
	return e.size, nil
}

func errorTranslatedByAFunction(p preparer) (int, error) {
	e, err := p.Prepare()
	err = translate(err, false)
	if err != nil {
		return 0, err
	}
	return e.size, nil
}

func show(err error) { println(err.Error()) }

func leftToErrflow(first, second func() error) {
	err := first()
	if err != nil {
		return
	}
	if other := second(); other != nil {
		show(err)
	}
}

type router interface {
	Dial(address string) (conn, route *encoded, err error)
}

func routeBesideTheError(r router) int {
	conn, route, err := r.Dial("a")
	if err != nil {
		return route.size
	}
	return conn.size
}

type driver struct{ dictionary string }

func (d *driver) load() (*encoded, error) {
	if d.dictionary == "" {
		return nil, nil
	}
	return &encoded{1}, nil
}

func (d *driver) fieldTestedFirst() int {
	if d.dictionary != "" {
		if e, err := d.load(); err == nil {
			return e.size
		}
	}
	return 0
}

var (
	osExit  func(int)
	onError func(any)
)

func ok(args ...any) {
	if args[len(args)-1] != nil {
		onError(args[0])
	}
}

func exitBehindAVariable(run func()) {
	if run == nil {
		osExit(0)
	}
	run()
}

func errorJudgedInAList(p preparer) int {
	prepared, err := p.Prepare()
	ok(err)
	return prepared.size
}

func lookUp(name string) (*encoded, error) {
	if name == "" {
		return nil, errBusy
	}
	return &encoded{1}, nil
}

func sameQuestionTwice(name string) (int, error) {
	found, err := lookUp(name)
	if err != nil && !errors.Is(err, errBusy) {
		return 0, err
	}
	if errors.Is(err, errBusy) {
		return 0, nil
	}
	return found.size, nil
}

func firstThatWorks(names []string) (*encoded, error) {
	var err error
	for _, name := range names {
		var found *encoded
		if found, err = lookUp(name); err == nil {
			return found, nil
		}
	}
	return nil, err
}

func someAttemptIsMade(names []string) int {
	found, err := firstThatWorks(names)
	if err != nil {
		return 0
	}
	return found.size
}

package paths

import "os"

func openIfThere(path string) (*os.File, bool, error) {
	f, err := os.Open(path)
	if os.IsNotExist(err) {
		return nil, false, nil
	}
	return f, err == nil, err
}

func closedIfThere(path string) error {
	f, ok, err := openIfThere(path)
	if err != nil || !ok {
		return err
	}
	return f.Close()
}

func oneVariableOneExit(create bool, path string) error {
	var f *os.File
	var err error
	if create {
		f, err = os.Create(path) // want `f from os.Create may not be closed`
	} else {
		f, err = os.Open(path)
	}
	if err != nil {
		return err
	}
	if _, err := f.Stat(); err != nil {
		return err
	}
	return f.Close()
}

type journal struct{ file *os.File }

func (j *journal) Close() error { return j.file.Close() }

func openJournal(path string) (*journal, *os.File) {
	f, _ := os.Open(path)
	return &journal{f}, f
}

func ownedByTheOtherResult(path string) error {
	j, _ := openJournal(path)
	return j.Close()
}

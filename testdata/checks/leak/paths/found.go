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

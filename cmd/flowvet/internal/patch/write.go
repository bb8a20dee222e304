package patch

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

var (
	errChanged  = errors.New("it has changed since it was analyzed")
	errReadOnly = errors.New("it is read-only")
)

// Write replaces the file atomically, unless it no longer holds c.Old. It keeps
// the file's mode and owner, and writes through a symbolic link.
func (c Change) Write() *FileError {
	if err := c.write(); err != nil {
		return &FileError{c.Path, err}
	}
	return nil
}

func (c Change) write() error {
	target, err := filepath.EvalSymlinks(c.Path)
	if err != nil {
		return err
	}
	info, err := os.Stat(target)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&0o200 == 0 {
		return errReadOnly // a rename would not notice
	}
	// The go command ignores a name with a leading dot, should this one be left behind.
	tmp, err := os.CreateTemp(filepath.Dir(target), ".flowvet-*")
	if err != nil {
		return err
	}
	defer os.Remove(tmp.Name())
	if err := errors.Join(fill(tmp, c.New, info), tmp.Close()); err != nil {
		return err
	}
	return retryWhileBusy(func() error { return c.replace(target, tmp.Name()) }, isBusy)
}

// replace reads the target just before the rename, to leave another writer as little time as can be.
func (c Change) replace(target, with string) error {
	switch current, err := os.ReadFile(target); {
	case err != nil:
		return err
	case bytes.Equal(current, c.New):
		return nil // it was fixed through another link
	case !bytes.Equal(current, c.Old):
		return errChanged
	}
	return os.Rename(with, target)
}

func fill(f *os.File, text []byte, like fs.FileInfo) error {
	if _, err := f.Write(text); err != nil {
		return err
	}
	copyOwner(f, like) // first, since it may clear mode bits
	if err := f.Chmod(like.Mode()); err != nil {
		return err
	}
	return f.Sync()
}

// Diff returns the change as a patch that git apply and patch -p1 accept.
func (c Change) Diff(name string) string {
	name = strings.TrimPrefix(filepath.ToSlash(name), "/")
	if strings.Contains(name, " ") {
		name += "\t" // tells patch where the name ends
	}
	return udiff.Unified("a/"+name, "b/"+name, string(c.Old), string(c.New))
}

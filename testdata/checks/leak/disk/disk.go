// Package disk opens, borrows and keeps resources for other packages.
package disk

import (
	"io"
	"os"
)

type Log struct{ file *os.File }

func (l *Log) Close() error { return l.file.Close() }
func (l *Log) Name() string { return l.file.Name() }

func Start(path string) (*Log, error) {
	f, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	return &Log{f}, nil
}

func Size(r io.Reader) (int64, error) { return io.Copy(io.Discard, r) }

var shared *os.File

func Keep(f *os.File) { shared = f }

func Shared() (*os.File, error) {
	f, err := os.Open("shared")
	shared = f
	return f, err
}

package lib

import (
	"bufio"
	"errors"
	"io"
	"os"
	"sync"

	"example.test/deep"
)

type Item = deep.Item

func New() *Item { return new(Item) }

func Strict(n int) (*Item, error) {
	if n < 0 {
		return nil, errors.New("negative")
	}
	return &Item{N: n}, nil
}

func Forward(n int) (*Item, error) { return deep.Find(n) }

func ThroughClosure(n int) (*Item, error) {
	find := func() (*Item, error) { return Strict(n) }
	return find()
}

func Unseen(find func() *Item) *Item { return find() }

type Table struct {
	Mu    sync.RWMutex
	Inner struct{ Mu sync.Mutex }
	rows  int
}

func (t *Table) Enter() { t.Mu.Lock() }
func (t *Table) Leave() { t.Mu.Unlock() }

func (t *Table) Len() int {
	t.Mu.RLock()
	defer t.Mu.RUnlock()
	return t.rows
}

func (t *Table) IsFull() bool { return t.Len() > 9 }

func (t *Table) TryEnter() error {
	t.Mu.Lock()
	if t.rows == 0 {
		t.Mu.Unlock()
		return errors.New("empty")
	}
	return nil
}

func (t *Table) Clear(really bool) {
	if really {
		t.Mu.Lock()
		t.rows = 0
		t.Mu.Unlock()
	}
}

func (t *Table) Guarded() {
	t.Inner.Mu.Lock()
	defer func() { t.Inner.Mu.Unlock() }()
}

func (t *Table) Later() { go t.Len() }

func Second(_ int, t *Table) { t.Enter() }

func Register() { deep.Register() }

func Open(name string) (*os.File, error) { return deep.Open(name) }

var cached *os.File

func OpenOnce(name string) (*os.File, error) {
	f, err := os.Open(name)
	cached = f
	return f, err
}

type Log struct{ file *os.File }

func (l *Log) Close() error { return l.file.Close() }

func OpenLog(name string) (*Log, error) {
	f, err := os.Create(name)
	if err != nil {
		return nil, err
	}
	return &Log{file: f}, nil
}

func Adopt(f *os.File) *Log { return &Log{file: f} }

func Size(f *os.File) int64 {
	info, err := f.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

func Buffer(r io.Reader) *bufio.Reader { return bufio.NewReader(r) }

func Finish(f *os.File) { defer func() { f.Close() }() }

func Keep(f *os.File) { cached = f }

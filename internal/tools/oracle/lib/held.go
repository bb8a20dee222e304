package lib

import (
	"io"
	"sync"
)

// A Mutex counts its locks and unlocks. It neither blocks nor fails, so that a run goes on past a fault.
type Mutex struct {
	Locks, Unlocks int
	Locked         bool // by the latest of them
	Blocked        bool // a lock found it locked, which a real mutex would not have got past
}

// Lock counts a lock.
func (m *Mutex) Lock() {
	m.Blocked = m.Blocked || m.Locked
	m.Locks, m.Locked = m.Locks+1, true
}

// Unlock counts an unlock.
func (m *Mutex) Unlock() { m.Unlocks, m.Locked = m.Unlocks+1, false }

// NewLocker returns a new Mutex.
func NewLocker() sync.Locker { return new(Mutex) }

// Release unlocks for its caller.
func Release(l sync.Locker) { l.Unlock() }

// Enter locks for its caller if n is even, and reports whether it has.
func Enter(l sync.Locker, n int) bool {
	if n%2 != 0 {
		return false
	}
	l.Lock()
	return true
}

// A File is a resource.
type File struct{ OnClose func() }

// Open fails for every third number. The goroutine shows that a File must be closed.
func Open(n int) (*File, error) {
	if n%3 == 2 {
		return nil, ErrOdd
	}
	f := &File{OnClose: func() {}}
	go f.idle()
	return f, nil
}

func (f *File) idle() {}

// Read reads nothing.
func (f *File) Read([]byte) (int, error) { return 0, io.EOF }

// Close calls OnClose.
func (f *File) Close() error {
	f.OnClose()
	return nil
}

// Drain borrows r.
func Drain(r io.Reader) { _, _ = r.Read(nil) }

// Finish closes r if it can.
func Finish(r io.Reader) {
	if closer, ok := r.(io.Closer); ok {
		_ = closer.Close()
	}
}

// A Wrapper closes what it wraps.
type Wrapper struct{ io.ReadCloser }

// Wrap hands r to a Wrapper.
func Wrap(r io.ReadCloser) *Wrapper { return &Wrapper{r} }

package lib

import "sync"

// Forward only passes on what [Find] returns.
func Forward(n int) (*int, error) { return Find(n) }

// Guarded has a mutex in a field.
type Guarded struct{ Mu sync.Locker }

// Leave unlocks for its caller.
func (g *Guarded) Leave() { g.Mu.Unlock() }

// Visit holds the mutex while it runs.
func (g *Guarded) Visit() {
	g.Mu.Lock()
	defer g.Mu.Unlock()
}

// Replace gives g another mutex.
func (g *Guarded) Replace() { g.Mu = NewLocker() }

// A Box has a file in a field.
type Box struct{ File *File }

// Use reads the file, if there is one.
func (b *Box) Use() {
	if b.File != nil {
		Drain(b.File)
	}
}

// Empty closes the file, if there is one.
func (b *Box) Empty() {
	if b.File != nil {
		_ = b.File.Close()
	}
}

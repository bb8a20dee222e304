// Package store has mutexes that other packages reach only through its functions.
package store

import "sync"

type Store struct {
	mu   sync.RWMutex
	keys []string
}

func (s *Store) Begin() { s.mu.Lock() }
func (s *Store) End()   { s.mu.Unlock() }

func (s *Store) Len() int {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return len(s.keys)
}

func (s *Store) Empty() bool { return s.Len() == 0 }

var registry sync.Mutex

func Freeze() { registry.Lock() }
func Thaw()   { registry.Unlock() }

func Register() {
	registry.Lock()
	defer registry.Unlock()
}

package rules

import "sync"

func sharesMutex(start func(done func())) {
	var mu sync.Mutex
	done := func() { mu.Unlock() }
	mu.Lock()
	start(done)
	mu.Lock() // held by locks/shared
}

type node struct {
	mu   sync.Mutex
	full bool
}

func secondName(a, b *node) {
	a.mu.Lock()
	if ok() {
		b.mu.Unlock()
		return // held by locks/second-name
	}
	a.mu.Unlock()
}

func (s *node) flushIfFull() {
	if ok() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.full = false
	}
}

func (s *node) add() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.flushIfFull() // held by locks/lock-in-branch
}

func (s *node) pause() error {
	s.mu.Unlock()
	err := try()
	s.mu.Lock()
	if err != nil {
		return err // held by locks/retaken
	}
	s.mu.Unlock()
	use()
	s.mu.Lock()
	return nil
}

func (s *node) begin() {
	s.mu.Lock()
} // held by locks/lock-helper

type once struct{ mu sync.Mutex }

func (s *once) shutdown() {
	s.mu.Lock()
	use()
} // held by locks/never-unlocked

func (s *node) reserve() bool {
	s.mu.Lock()
	if s.full {
		s.mu.Unlock()
		return false
	}
	return true // held by locks/passed-on
}

func (s *node) check(n int) {
	s.mu.Lock()
	if n < 0 {
		panic("negative") // held by locks/panic
	}
	s.mu.Unlock()
}

type Lease struct{ mu sync.Mutex }

func (s *Lease) Release() {
	s.mu.Unlock() // held by locks/release-function
}

var outer, left, right, up, down sync.Mutex

func leftFirst() {
	outer.Lock()
	defer outer.Unlock()
	left.Lock()
	defer left.Unlock()
	right.Lock()
	right.Unlock()
}

func rightFirst() {
	outer.Lock()
	defer outer.Unlock()
	right.Lock()
	defer right.Unlock()
	left.Lock() // held by locks/cannot-block
	left.Unlock()
}

func upFirst() {
	up.Lock()
	defer up.Unlock()
	down.Lock()
	down.Unlock()
}

func downFirst() {
	down.Lock()
	defer down.Unlock()
	up.Lock() // held by locks/lock-order
	up.Unlock()
}

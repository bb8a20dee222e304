// Package locking is correct code whose locks and unlocks do not pair up at a glance.
package locking

import (
	"errors"
	"sync"
	"testing"
)

type node struct {
	mu     sync.RWMutex
	cond   *sync.Cond
	next   *node
	safe   bool
	n      int
	closed bool
}

func (n *node) sameCondition(work func()) {
	if n.safe {
		n.mu.Lock()
	}
	work()
	if n.safe {
		n.mu.Unlock()
	}
}

func (n *node) eitherMode(write bool) {
	if write {
		n.mu.Lock()
	} else {
		n.mu.RLock()
	}
	defer func() {
		if write {
			n.mu.Unlock()
		} else {
			n.mu.RUnlock()
		}
	}()
}

func (n *node) flagged(early bool) {
	n.mu.Lock()
	locked := true
	if early {
		n.mu.Unlock()
		locked = false
	}
	if locked {
		n.mu.Unlock()
	}
}

func (n *node) tries() bool {
	if !n.mu.TryLock() {
		return false
	}
	defer n.mu.Unlock()
	return true
}

func (n *node) triesFirst() {
	if !n.mu.TryLock() {
		n.mu.Lock()
	}
	n.mu.Unlock()
}

func (n *node) grab() (func(), error) {
	n.mu.Lock()
	if n.closed {
		n.mu.Unlock()
		return nil, errors.New("closed")
	}
	return n.mu.Unlock, nil
}

func (n *node) lockIfOpen() bool {
	n.mu.Lock()
	if !n.closed {
		return true
	}
	n.mu.Unlock()
	return false
}

func (n *node) close() {
	if n.lockIfOpen() {
		n.closed = true
		n.mu.Unlock()
	}
}

func (n *node) inBackground() {
	n.mu.Lock()
	if n.closed {
		n.mu.Unlock()
		return
	}
	go n.finish()
}

func (n *node) keepFor(reader bool) {
	n.mu.Lock()
	if reader {
		n.safe = true // until finish
	} else {
		n.mu.Unlock()
	}
}

func (n *node) finish() { n.mu.Unlock() }

func (n *node) await(ready chan bool) {
	for n.n == 0 {
		n.mu.Unlock()
		<-ready
		n.mu.Lock()
	}
}

func (n *node) take(ready chan bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.await(ready)
	n.mu.Unlock()
	defer n.mu.Lock()
}

func (n *node) size() int {
	n.mu.RLock()
	defer n.mu.RUnlock()
	return n.n
}

func (n *node) another(other *node) int {
	n.mu.Lock()
	defer n.mu.Unlock()
	go n.size()
	return other.size() + n.next.size()
}

func (n *node) handOverHand() {
	n.mu.Lock()
	for n.next != nil {
		previous := n
		n = n.next
		n.mu.Lock()
		previous.mu.Unlock()
	}
	n.mu.Unlock()
}

func lockAll(nodes []*node) {
	for _, n := range nodes {
		n.mu.Lock()
		defer n.mu.Unlock()
	}
}

func (n *node) secondName() {
	n.mu.Lock()
	if n.closed {
		n.cond.L.Unlock()
		return
	}
	n.mu.Unlock()
}

func (n *node) bump(lock bool) {
	if lock {
		n.mu.Lock()
		defer n.mu.Unlock()
	}
	n.n++
}

func (n *node) bumpHeld() {
	n.mu.Lock()
	n.bump(false)
	n.mu.Unlock()
}

func (n *node) perPass(keys []int) {
	for _, key := range keys {
		func() {
			n.mu.Lock()
			defer n.mu.Unlock()
			n.n += key
		}()
	}
	n.mu.Lock()
	n.mu.Unlock()
}

func semaphore(start func(done func())) {
	var mu sync.Mutex
	done := func() { mu.Unlock() }
	mu.Lock()
	start(done)
	mu.Lock()
}

func requireZero(t testing.TB, n int) {
	if n != 0 {
		t.Fatal(n)
	}
}

func (n *node) helperEndsTest(t testing.TB) {
	n.mu.Lock()
	if n.n != 0 {
		n.mu.Unlock()
		requireZero(t, n.n)
	}
	if false {
		return
	}
	n.mu.Unlock()
}

func (n *node) endsTest(t testing.TB) {
	n.mu.Lock()
	if n.closed {
		t.Fatal("closed")
		return
	}
	n.mu.Unlock()
}

type documented struct {
	mu    sync.Mutex
	stale bool
}

// Current returns nil with d.mu held, or an error without it.
func (d *documented) Current(renew func() error) error {
	for {
		d.mu.Lock()
		if !d.stale {
			return nil
		}
		d.mu.Unlock()
		if err := renew(); err != nil {
			return err
		}
	}
}

type listener struct{ mu sync.RWMutex }

func unlockOnce(l sync.Locker) func() {
	var once sync.Once
	return func() { once.Do(l.Unlock) }
}

func (s *listener) unlocker() func() { return func() { s.mu.Unlock() } }

func (s *listener) serve() {
	s.mu.Lock()
	defer s.mu.Unlock()
	println()
}

func (s *listener) startThroughArgument() {
	unlock := unlockOnce(&s.mu)
	s.mu.Lock()
	defer unlock()
	unlock()
	s.serve()
}

func (s *listener) startThroughReceiver() {
	unlock := s.unlocker()
	s.mu.Lock()
	unlock()
	s.serve()
}

type database struct{ readers sync.RWMutex }

func (db *database) Begin() { db.readers.RLock() }

func (db *database) Commit(wrote bool) {
	if wrote {
		db.readers.Lock()
		println()
		db.readers.Unlock()
	} else {
		db.readers.RUnlock()
	}
}

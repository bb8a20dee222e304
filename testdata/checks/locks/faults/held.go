package faults

import (
	"errors"
	"sync"

	"checks/locks/store"
)

type queue struct {
	mu     sync.Mutex
	items  []int
	closed bool
}

var errClosed = errors.New("closed")

func (q *queue) push(n int) error {
	q.mu.Lock()
	if q.closed {
		return errClosed // want `^q.mu stays locked at this return, when q.closed: it is locked on line 19, and other paths unlock it$`
	}
	q.items = append(q.items, n)
	q.mu.Unlock()
	return nil
}

func (q *queue) first() (int, bool) {
	q.mu.Lock()
	if len(q.items) > 0 {
		return q.items[0], true // want `q.mu stays locked at this return, when len\(q.items\) > 0`
	}
	q.mu.Unlock()
	return 0, false
}

func (q *queue) clear() {
	q.mu.Lock()
	if q.closed {
		q.mu.Unlock()
		return
	}
	q.items = nil
} // want `q.mu stays locked at the end of the function, when q.closed is false`

func (q *queue) deferredLate() {
	q.mu.Lock()
	if !q.closed {
		return // want `stays locked at this return, when q.closed is false`
	}
	defer q.mu.Unlock()
	q.items = nil
}

func (q *queue) fill(ns []int) {
	for _, n := range ns {
		q.mu.Lock()
		if n < 0 {
			continue // want `q.mu stays locked at this continue, when n < 0`
		}
		q.items = append(q.items, n)
		q.mu.Unlock()
	}
}

func closeAll(queues []*queue) {
	for _, q := range queues {
		q.mu.Lock()
		if q.closed {
			continue // want `q.mu stays locked at this continue, when q.closed`
		}
		q.closed = true
		q.mu.Unlock()
	}
}

func (q *queue) offer(out chan int, stop chan bool) {
	q.mu.Lock()
	select {
	case out <- 1:
	case <-stop:
		return // want `stays locked at this return, in the case on line 81`
	}
	q.mu.Unlock()
}

func (q *queue) inClosure() {
	go func() {
		q.mu.Lock()
		if q.closed {
			return // want `q.mu stays locked`
		}
		q.mu.Unlock()
	}()
}

func (q *queue) throughCopy() {
	mu := &q.mu
	mu.Lock()
	if q.closed {
		return // want `mu stays locked`
	}
	q.mu.Unlock()
}

func locker(l sync.Locker, skip bool) {
	l.Lock()
	if skip {
		return // want `l stays locked`
	}
	l.Unlock()
}

type shards struct{ mus [4]sync.Mutex }

func (s *shards) Lock(key int)   { s.mus[key%4].Lock() }
func (s *shards) Unlock(key int) { s.mus[key%4].Unlock() }

func keyed(s *shards, key int) {
	s.Lock(key)
	if key == 0 {
		return // want `s stays locked`
	}
	s.Unlock(key)
}

func wrapped(s *store.Store, skip bool) {
	s.Begin()
	if skip {
		return // want `s.mu stays locked`
	}
	s.End()
}

type gate struct {
	mu   sync.Mutex
	shut bool
}

func (g *gate) enter() error {
	g.mu.Lock()
	if g.shut {
		g.mu.Unlock()
		return errClosed
	}
	return nil
}

func (g *gate) pass(skip bool) error {
	if err := g.enter(); err != nil {
		return err
	}
	if skip {
		return errClosed // want `g.mu may stay locked at this return, when skip`
	}
	g.mu.Unlock()
	return nil
}

func (q *queue) fillSome(ns []int) {
	for _, n := range ns {
		q.mu.Lock()
		if !(n < 99 || q.closed) {
			break // want `q.mu stays locked at this break`
		}
		q.mu.Unlock()
	}
}

func (q *queue) size() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	return len(q.items)
}

func (q *queue) tripsDeferred() {
	defer q.size()
	q.mu.Lock()
	if q.closed {
		return // want `q.mu stays locked at this return, when q.closed`
	}
	q.mu.Unlock()
}

func (q *queue) clearLater() {
	q.mu.Lock()
	go q.clear()
	if q.closed {
		return // want `q.mu stays locked at this return, when q.closed`
	}
	q.mu.Unlock()
}

func (q *queue) ignored() {
	q.mu.Lock()
	//lint:ignore SA2003 it is meant to hang
	defer q.mu.Lock()
}

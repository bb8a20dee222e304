package indirect

import (
	"io"
	"net/http"
	"sync"
)

type shelf struct {
	mu    sync.RWMutex
	slots [4]sync.Mutex
	front *account
	count int
}

func (s *shelf) renew() { s.front = &account{} }

func (s *shelf) calleeMovesThePointer() {
	previous := s.front
	previous.mu.Lock()
	s.renew()
	s.front.mu.Lock()
	s.front.visits = previous.visits
	s.front.mu.Unlock()
	previous.mu.Unlock()
}

type query struct{ locked bool }

func (s *shelf) size(q *query) int {
	if q.locked {
		return s.count
	}
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.count
}

func (s *shelf) calleeIsToldNotToLock() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.size(&query{locked: true}) // suspect `locks: may lock s.mu again`
}

func (s *shelf) downgrade() {
	s.mu.Unlock()
	s.mu.RLock()
}

func (s *shelf) helperChangesMode() int {
	s.mu.Lock()
	s.count++
	s.downgrade()
	n := s.count
	s.mu.RUnlock()
	return n
}

func (s *shelf) free(slot int) { s.slots[slot].Unlock() }

func (s *shelf) helperUnlocksByIndex(slot int) {
	s.slots[slot].Lock()
	if s.count == 0 {
		s.free(slot)
		return
	}
	s.slots[slot].Unlock()
}

type ticket struct{ mu sync.Mutex }

func redeem(tickets <-chan *ticket) {
	t := <-tickets
	t.mu.Unlock()
}

func ownerIsSent(t *ticket, tickets chan<- *ticket) {
	t.mu.Lock()
	select {
	case tickets <- t:
	default:
		t.mu.Unlock()
	}
}

type turnstile struct{ mu sync.Mutex }

func (t *turnstile) lockedByOwnGoroutine() {
	ready := make(chan bool)
	go func() {
		t.mu.Lock()
		ready <- true
	}()
	<-ready
	t.mu.Unlock()
}

func responseIsWritten(w io.Writer, url string) error {
	response, err := http.Get(url)
	if err != nil {
		return err
	}
	return response.Write(w)
}

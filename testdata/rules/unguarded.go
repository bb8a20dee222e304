package rules

import "sync"

type Named struct {
	mu   sync.Mutex
	name string
}

func (s *Named) Rename(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.name = name
}

func (s *Named) Show() {
	use(s.name) // held by unguarded/mostly-unlocked
	use(s.name)
	use(s.name)
}

type Sized struct {
	mu   sync.Mutex
	size int
}

func (s *Sized) Init(n int) {
	s.mu.Lock()
	s.size = n
	s.mu.Unlock()
}

func (s *Sized) Size() int {
	return s.size // held by unguarded/lifecycle
}

type Link struct {
	mu    sync.Mutex
	ready bool
	peer  *T
}

func (s *Link) Connect(peer *T) {
	if peer != nil {
		s.mu.Lock()
		s.peer, s.ready = peer, true
		s.mu.Unlock()
	}
}

func (s *Link) Send() {
	s.mu.Lock()
	ready := s.ready
	s.mu.Unlock()
	if ready {
		use(s.peer) // held by unguarded/set-once
	}
}

type Index struct {
	mu     sync.Mutex
	byName map[string]int
}

func (s *Index) Put(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.byName[name]++
}

func (s *Index) Enabled() bool {
	return s.byName != nil // held by unguarded/map-itself
}

type Cache struct {
	mu     sync.Mutex
	loaded bool
	data   *T
}

func (s *Cache) Ensure() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.loaded {
		s.data, s.loaded = load(), true
	}
}

func (s *Cache) Data() *T {
	return s.data // held by unguarded/lazily-set
}

type Job struct {
	mu   sync.Mutex
	done chan struct{}
	err  error
}

func (s *Job) Fail(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.err = err
}

func (s *Job) Result() error {
	<-s.done
	return s.err // held by unguarded/after-wait
}

type Counter struct {
	mu sync.Mutex
	n  int
}

func (s *Counter) Add() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.n++
}

func (s *Counter) Value(locked bool) int {
	if locked {
		return s.n // held by unguarded/caller-chooses
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.n
}

func (s *Counter) Peek() int {
	return s.n // held by unguarded/far-from-lock
}

type Ticker struct {
	mu sync.Mutex
	n  int
}

func (s *Ticker) Go() { go s.run() }

func (s *Ticker) run() {
	for ok() {
		n := s.n // held by unguarded/only-writer
		s.mu.Lock()
		s.n = n + 1
		s.mu.Unlock()
	}
}

type Log struct {
	writeMu sync.Mutex
	mu      sync.RWMutex
	n       int
}

func (s *Log) Write() {
	s.writeMu.Lock()
	defer s.writeMu.Unlock()
	s.count()
}

func (s *Log) count() {
	s.mu.RLock()
	defer s.mu.RUnlock()
	s.n++ // held by unguarded/writers-kept-apart
}

func (s *Log) Len() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.n
}

func oneAtATime(n int) (sum int) {
	done := make(chan bool)
	for range n {
		go func() {
			sum++ // held by unguarded/each-pass-waits
			done <- true
		}()
		<-done
	}
	return sum
}

func firstOnly(n int) (first int) {
	var wg sync.WaitGroup
	for i := range n {
		wg.Go(func() {
			if i == 0 {
				first = count() // held by unguarded/own-turn
			}
		})
	}
	wg.Wait()
	return first
}

type Handler struct {
	mu    *sync.Mutex
	conns map[int]bool
}

func (h *Handler) Provision() {
	h.conns = make(map[int]bool) // held by unguarded/lifecycle
	h.mu = new(sync.Mutex)
}

func (h *Handler) Serve(id int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.conns[id] = true
}

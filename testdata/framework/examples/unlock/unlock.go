package unlock

import "sync"

type store struct {
	mu    sync.Mutex
	index sync.RWMutex
	items map[string]int
}

func (s *store) get(key string) (int, bool) {
	s.mu.Lock()
	n, ok := s.items[key]
	if !ok {
		return 0, false // want `s.mu may still be locked here`
	}
	s.mu.Unlock()
	return n, true
}

func (s *store) everyPath(key string) bool {
	s.mu.Lock()
	if key == "" {
		s.mu.Unlock()
		return false
	}
	s.mu.Unlock()
	return true
}

func (s *store) deferred(key string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if key == "" {
		return false
	}
	return true
}

func (s *store) deferredTooLate(key string) {
	s.index.RLock()
	if key == "" {
		return // want `s.index may still be locked here`
	}
	defer s.index.RUnlock()
}

func (s *store) deferredOnOnePath(key string) {
	s.mu.Lock()
	if key == "" {
		defer s.mu.Unlock()
	}
} // want `s.mu may still be locked here`

func (s *store) lockedOnOnePath(shared bool) {
	if shared {
		s.mu.Lock()
		defer s.mu.Unlock()
	}
}

func (s *store) lockedAgain(wait func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.mu.Unlock()
	wait()
	s.mu.Lock()
}

func (s *store) deferredInAClosure() {
	s.mu.Lock()
	defer func() { s.mu.Unlock() }()
}

func (s *store) acquire() { s.mu.Lock() }

func twoMutexes(from, to *store, empty bool) {
	from.mu.Lock()
	to.mu.Lock()
	if empty {
		from.mu.Unlock()
		return // want `to.mu may still be locked here`
	}
	to.mu.Unlock()
	from.mu.Unlock()
}

var global sync.Mutex

func breaksOut(keys func(func(string) bool)) {
	for key := range keys {
		global.Lock()
		if key == "" {
			break
		}
		global.Unlock()
	}
} // want `global may still be locked here`

func fail() { panic("no key") }

func neverReturns(key string) {
	var mu sync.Mutex
	mu.Lock()
	if key == "" {
		fail()
		return
	}
	mu.Unlock()
}

type counter struct{ sync.Mutex }

func embeddedAndInterface(c *counter, l sync.Locker, early bool) {
	c.Lock()
	l.Lock()
	if early {
		return // want `c may still` `l may still`
	}
	l.Unlock()
	c.Unlock()
}

type door struct{}

func (door) Lock()   {}
func (door) Unlock() {}

func notAMutex(d door, err error) {
	d.Lock()
	if err.Error() == "" {
		return
	}
	d.Unlock()
}

package faults

import (
	"sync"

	"checks/locks/store"
)

type table struct {
	sync.RWMutex
	rows map[string]int
}

func (t *table) unlockedTwice(key string) {
	t.Lock()
	if key == "" {
		t.Unlock()
	}
	t.Unlock() // want `^t.Unlock may unlock t a second time, when key == "": line 17 has unlocked it$`
}

func (t *table) deferredToo(key string) int {
	t.Lock()
	defer t.Unlock() // want `the deferred t.Unlock unlocks t a second time, at the return on line 27, when key == "": line 26 has unlocked it`
	if key == "" {
		t.Unlock()
		return 0
	}
	return t.rows[key]
}

func (t *table) notRetaken(load func() error) error {
	t.Lock()
	defer t.Unlock() // want `second time, at the return on line 37, when err != nil`
	t.Unlock()
	if err := load(); err != nil {
		return err
	}
	t.Lock()
	return nil
}

func (t *table) wrongMode() {
	t.RLock()
	defer t.Unlock() // want `the deferred t.Unlock unlocks t for writing, .*: line 44 has locked it for reading`
}

func (t *table) otherMode() {
	t.Lock()
	t.RUnlock() // want `t.RUnlock unlocks t for reading`
}

func (t *table) tried() {
	t.TryLock()
	t.Unlock() // want `t.Unlock may unlock t when it is not locked: it runs even if t.TryLock on line 54 fails`
}

func (t *table) deferredLock() {
	t.Lock()
	defer t.Lock() // want `the deferred t.Lock locks t again`
}

func (t *table) upgraded(key string) {
	t.RLock()
	t.Lock() // want `t.Lock locks t again: it is held since line 64, so this deadlocks`
	t.rows[key]++
	t.Unlock()
	t.RUnlock()
}

func (t *table) deferredInLoop(keys []string) {
	for _, key := range keys {
		t.Lock() // want `t.Lock may lock t again`
		defer t.Unlock()
		t.rows[key]++
	}
}

func (t *table) get(key string) int {
	t.RLock()
	defer t.RUnlock()
	return t.rows[key]
}

func (t *table) sum(a string) int {
	t.RLock()
	defer t.RUnlock()
	return t.get(a) // want `t.get read-locks t again: .* if a writer waits in between`
}

func (t *table) deferredCallee() {
	t.Lock()
	defer t.Unlock()
	defer t.get("") // want `the deferred t.get locks t again`
}

func acrossPackages(s *store.Store) bool {
	s.Begin()
	defer s.End()
	return s.Empty() // want `s.Empty locks s.mu again`
}

func packageLevel() {
	store.Freeze()
	store.Register() // want `store.Register locks registry again`
	store.Thaw()
}

type Gauge struct {
	mu sync.Mutex
	n  int
}

func (g *Gauge) Read() int {
	defer g.mu.Unlock() // want `may unlock g.mu when it is not locked: Read does not lock it`
	return g.n
}

// These are left to the strict level.

func (t *table) panics(key string) {
	t.Lock()
	if key == "" {
		panic("no key")
	}
	t.Unlock()
}

package driver

import (
	"sync"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// A store is the disk cache, with a place in memory for what does not go there.
type store struct {
	disk *cache.Cache

	mu     sync.Mutex
	memory map[slot]memoryEntry // nil unless the Driver is long-lived
}

// A slot holds one entry at a time, which keeps memory flat over many edits.
type slot struct {
	pkgID string
	stage *stage
}

type memoryEntry struct {
	key  cache.Key
	data []byte
}

func newStore(disk *cache.Cache, longLived bool) *store {
	s := &store{disk: disk}
	if longLived {
		s.memory = make(map[slot]memoryEntry)
	}
	return s
}

func (s *store) get(n *node, st *stage) ([]byte, bool) {
	key := keyFor(n.inputs, st)
	s.mu.Lock()
	entry := s.memory[slot{n.pkg.ID, st}]
	s.mu.Unlock()
	if entry.key == key {
		return entry.data, true
	}
	return s.disk.Get(key)
}

func (s *store) put(n *node, st *stage, data []byte) {
	key := keyFor(n.inputs, st)
	// Each keystroke in an editor would otherwise leave an entry on disk.
	if !n.unsaved && s.disk.Put(key, data) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.memory != nil {
		s.memory[slot{n.pkg.ID, st}] = memoryEntry{key, data}
	}
}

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
	stage *stage // nil for cgo's output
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
	return s.getKey(slot{n.pkg.ID, st}, keyFor(n.inputs, st))
}

func (s *store) put(n *node, st *stage, data []byte) {
	s.putKey(slot{n.pkg.ID, st}, keyFor(n.inputs, st), data, n.unsaved)
}

func (s *store) getKey(at slot, key cache.Key) ([]byte, bool) {
	s.mu.Lock()
	entry := s.memory[at]
	s.mu.Unlock()
	if entry.key == key {
		return entry.data, true
	}
	return s.disk.Get(key)
}

func (s *store) putKey(at slot, key cache.Key, data []byte, unsaved bool) {
	if s.memory == nil {
		s.disk.Put(key, data)
		return
	}
	// Each keystroke in an editor would otherwise leave an entry on disk.
	if unsaved || !s.disk.Put(key, data) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.memory[at] = memoryEntry{key, data}
	}
}

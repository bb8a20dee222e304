// Package suspect has uses that are far from any lock.
package suspect

import (
	"sync"

	"checks/unguarded/declared"
)

type Meter struct {
	mu          sync.Mutex
	total, peak int
}

func (m *Meter) Add(n int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.total += n
	m.peak = max(m.peak, n)
}

func (m *Meter) Total() int {
	return m.total // want `m.total is read without m.mu: line 18 writes it`
}

func (m *Meter) Report() int { return m.highest() }

func (m *Meter) highest() int {
	return m.peak // want `m.peak is read without m.mu`
}

func Size(t *declared.Table) int {
	return t.Size // want `t.Size is read without t.Mu: it is declared`
}

func LockedSize(t *declared.Table) int {
	t.Mu.RLock()
	defer t.Mu.RUnlock()
	return t.Size
}

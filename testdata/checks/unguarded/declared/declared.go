// Package declared has fields that name their guards.
package declared

import "sync"

type Table struct {
	Mu sync.RWMutex
	// +checklocks:Mu
	rows map[string]int
	//flowvet:guardedby Mu
	Size int
}

func NewTable() *Table {
	t := &Table{}
	t.rows = make(map[string]int)
	return t
}

func (t *Table) Get(key string) int {
	return t.rows[key] // want `t.rows is read without t.Mu: it is declared`
}

func (t *Table) Put(key string) {
	t.Mu.RLock()
	defer t.Mu.RUnlock()
	t.rows[key] = 1 // want `t.rows is written with only the read lock of t.Mu`
}

func (t *Table) Delete(key string) {
	t.Mu.Lock()
	defer t.Mu.Unlock()
	t.remove(key)
}

func (t *Table) remove(key string) { delete(t.rows, key) }

func (t *Table) Grow() { t.grow() }

func (t *Table) grow() {
	t.Size++ // want `t.Size is (read|written) without t.Mu`
}

package parts

import "sync"

type task struct {
	id    int
	done  bool
	where struct{ x, y int }
}

func rangeCopy(tasks []task, shared []*task) {
	for _, t := range tasks {
		if t.id > 0 {
			t.done = true // want `t.done is never read: t is a copy of the element`
		}
	}
	for _, t := range shared {
		t.done = true
	}
}

func (t task) finish() {
	t.done = true // want `t is a copy, since the receiver is not a pointer`
}

func move(t task) int {
	t.where.x = 1 // want `t.where.x is never read: t is a copy of the argument`
	t.where.y = 2
	return t.where.y
}

func (t task) finished() task {
	t.done = true
	return t
}

func (t *task) number() int { return t.id }

func (t task) renumber() int {
	t.id = 4
	t.done = true // want `t.done is never read`
	return t.number()
}

type counter struct {
	n  int
	mu sync.Mutex
}

func (c counter) reset() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.n = 0 // want `c.n is never read`
}

func optionIgnoredToday() int {
	var t task
	t.done = true
	return t.number()
}

func elements(i int) int {
	var a [3]int
	a[0] = 1 // want `a\[0\] is never read: line 66 overwrites it`
	a[1] = 2
	a[0] = 3
	a[i] = 4
	sum := a[i]
	a[i] = 5 // want `a\[i\] is never read`
	return sum
}

func wholeOverwritten(other task) task {
	var t task
	t.id = 1 // want `t.id is never read: line 76 overwrites it`
	t = other
	return t
}

type wrapper struct{ inner task }

func clone(w *wrapper) *wrapper {
	out := *w
	out.inner = w.inner.finished()
	return &out
}

type embedder struct{ *task }

func (e embedder) finish() { e.done = true }

type header struct{ tag int }

type record struct {
	header
	size int
}

func firstFieldEscapes() *header {
	var r record
	r.size = 8
	return &r.header
}

func oneFindingForACopy(tasks map[int]task) {
	t := tasks[1]
	t.done = true // want `t.done is never read`
}

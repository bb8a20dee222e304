// Package races has one race of each kind, each beside its mend. Its tests make them happen.
package races

import "sync"

type Writer struct {
	mu   sync.Mutex
	hook func()
}

func (w *Writer) SetHook(hook func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.hook = hook
}

func (w *Writer) AfterUnlock() {
	w.mu.Lock()
	hook := w.hook
	w.mu.Unlock()
	if hook != nil {
		w.hook() // want `w.hook is read without w.mu: line 14 writes it under that mutex, so this may race`
	}
}

func (w *Writer) AfterUnlockMended() {
	w.mu.Lock()
	hook := w.hook
	w.mu.Unlock()
	if hook != nil {
		hook()
	}
}

type Queue struct {
	mu    sync.Mutex
	count int
	items []int
}

func (q *Queue) Clear() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.count, q.items = 0, nil
}

func (q *Queue) BeforeLock(item int) {
	q.count++ // want `q.count is (read|written) without q.mu`
	q.mu.Lock()
	defer q.mu.Unlock()
	q.items = append(q.items, item)
}

func (q *Queue) BeforeLockMended(item int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.count++
	q.items = append(q.items, item)
}

type Cache struct {
	mu   sync.RWMutex
	hits int
}

func (c *Cache) Hits() int {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.hits
}

func (c *Cache) UnderReadLock() {
	c.mu.RLock()
	defer c.mu.RUnlock()
	c.hits++ // want `c.hits is written with only the read lock of c.mu`
}

func (c *Cache) UnderReadLockMended() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hits++
}

var (
	levelMu sync.Mutex
	level   int
)

func SetLevel(n int) {
	levelMu.Lock()
	defer levelMu.Unlock()
	level = n
}

func Variable(n int) int {
	levelMu.Lock()
	level += n
	levelMu.Unlock()
	return level // want `level is read without levelMu`
}

func VariableMended(n int) int {
	levelMu.Lock()
	defer levelMu.Unlock()
	level += n
	return level
}

type Poller struct {
	mu     sync.Mutex
	last   int
	rounds int
}

func (p *Poller) Last() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.last
}

func (p *Poller) InGoroutine(n int, done func()) {
	go func() {
		p.mu.Lock()
		p.rounds++
		p.mu.Unlock()
		p.last = n // want `p.last is written without p.mu: line 118 reads it under that mutex`
		done()
	}()
}

type MendedPoller struct {
	mu   sync.Mutex
	last int
}

func (p *MendedPoller) Last() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.last
}

func (p *MendedPoller) InGoroutine(n int, done func()) {
	go func() {
		p.mu.Lock()
		p.last = n
		p.mu.Unlock()
		done()
	}()
}

func Loop(numbers []int) (sum int) {
	var wg sync.WaitGroup
	for _, n := range numbers {
		wg.Go(func() {
			sum += n // want `sum is written by several goroutines without a lock`
		})
	}
	wg.Wait()
	return sum
}

func LoopMended(numbers []int) (sum int) {
	var wg sync.WaitGroup
	var mu sync.Mutex
	for _, n := range numbers {
		wg.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			sum += n
		})
	}
	wg.Wait()
	return sum
}

type Account struct {
	mu      sync.Mutex
	balance int //flowvet:guardedby mu
}

func (a *Account) Deposit(n int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.balance += n
}

func (a *Account) Declared() int {
	return a.balance // want `a.balance is read without a.mu: it is declared to be guarded by that mutex`
}

func (a *Account) DeclaredMended() int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.balance
}

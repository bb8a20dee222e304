// Package quiet has correct uses without the guard, one type for each rule.
package quiet

import "sync"

type CallersHold struct {
	mu sync.Mutex
	n  int
}

func (c *CallersHold) Add()       { c.mu.Lock(); defer c.mu.Unlock(); c.n++; c.double() }
func (c *CallersHold) double()    { c.n *= 2 }
func (c *CallersHold) Each()      { c.locked(func() { c.n-- }) }
func (c *CallersHold) AddLocked() { c.n++ }

func (c *CallersHold) locked(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f()
}

func NewCallersHold() *CallersHold {
	c := &CallersHold{}
	c.n = 1
	return c
}

type MostlyUnlocked struct {
	mu sync.Mutex
	n  int
}

func (m *MostlyUnlocked) Put(n int)   { m.mu.Lock(); m.n = n; m.mu.Unlock() }
func (m *MostlyUnlocked) Get() int    { return m.n }
func (m *MostlyUnlocked) Double() int { return m.n * 2 }

type Lifecycle struct {
	mu sync.Mutex
	n  int
}

func (l *Lifecycle) Init(n int) { l.n = n }
func (l *Lifecycle) Add()       { l.mu.Lock(); l.n++; l.mu.Unlock() }

type SetOnce struct {
	mu    sync.Mutex
	words []string
}

func (s *SetOnce) First() string {
	s.mu.Lock()
	if s.words == nil {
		s.words = []string{"a"}
	}
	s.mu.Unlock()
	return s.words[0]
}

type AfterWait struct {
	mu sync.Mutex
	wg sync.WaitGroup
	n  int
}

func (a *AfterWait) Add()       { a.mu.Lock(); a.n++; a.mu.Unlock(); a.wg.Done() }
func (a *AfterWait) Total() int { a.wg.Wait(); return a.n }

type CallerChooses struct {
	mu sync.Mutex
	n  int
}

func (c *CallerChooses) Add() { c.mu.Lock(); c.n++; c.mu.Unlock() }

func (c *CallerChooses) Get(has bool) int {
	if has {
		return c.n
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.n
}

type OnlyWriter struct {
	mu   sync.Mutex
	peak int
}

func (o *OnlyWriter) Watch(next func() int) { go o.watch(next) }
func (o *OnlyWriter) Peak() int             { o.mu.Lock(); defer o.mu.Unlock(); return o.peak }

func (o *OnlyWriter) watch(next func() int) {
	for {
		if n := next(); n > o.peak {
			o.mu.Lock()
			o.peak = n
			o.mu.Unlock()
			o.mu.Lock()
			o.peak++
			o.mu.Unlock()
		}
	}
}

type Gate struct {
	mu sync.RWMutex
	at int
}

func (g *Gate) Next()   { g.mu.RLock(); defer g.mu.RUnlock(); g.at++ }
func (g *Gate) Back()   { g.mu.RLock(); defer g.mu.RUnlock(); g.at-- }
func (g *Gate) Rewind() { g.mu.RLock(); defer g.mu.RUnlock(); g.at = 0 }
func (g *Gate) Abort()  { g.mu.Lock(); defer g.mu.Unlock(); g.at = -1 }

type SecondLock struct {
	writing sync.Mutex
	mu      sync.RWMutex
	n       int
}

func (s *SecondLock) Add()  { s.writing.Lock(); defer s.writing.Unlock(); s.add() }
func (s *SecondLock) add()  { s.mu.RLock(); defer s.mu.RUnlock(); s.n++ }
func (s *SecondLock) Zero() { s.mu.Lock(); defer s.mu.Unlock(); s.n = 0 }

func EachPassWaits(numbers []int) (sum int) {
	for _, n := range numbers {
		done := make(chan bool)
		go func() { sum += n; close(done) }()
		<-done
	}
	return sum
}

func OnePassOnly(numbers []int, wg *sync.WaitGroup) (first int) {
	for i, n := range numbers {
		wg.Go(func() {
			if i == 0 {
				first = n
			}
		})
	}
	wg.Wait()
	return first
}

func OwnSlots(numbers []int, wg *sync.WaitGroup) []int {
	squares := make([]int, len(numbers))
	for i, n := range numbers {
		wg.Go(func() { squares[i] = n * n })
	}
	wg.Wait()
	return squares
}

type NilTest struct {
	mu   sync.Mutex
	seen map[string]bool
}

func (n *NilTest) Forget(key string) { n.mu.Lock(); delete(n.seen, key); n.mu.Unlock() }

func (n *NilTest) See(key string) {
	if n.seen == nil {
		return
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.seen[key] = true
}

func OwnTurn(turn chan bool, workers int) {
	count := 0
	for range workers {
		go func() {
			for <-turn {
				count++
				turn <- count < 100
			}
		}()
	}
}

type LazilySet struct {
	mu      sync.Mutex
	version int
	names   []string
}

func (l *LazilySet) parse(isOld bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.version != 0 {
		return
	}
	l.version, l.names = 2, []string{"new"}
	if isOld {
		l.version, l.names = 1, []string{"old"}
	}
}

func (l *LazilySet) Name() string { l.parse(false); return l.name() }
func (l *LazilySet) name() string { return l.names[0] }

type Rows struct {
	closing       sync.RWMutex
	columns, data []string
}

func (r *Rows) Scan()    { r.closing.RLock(); defer r.closing.RUnlock(); r.data = nil }
func (r *Rows) NextSet() { r.closing.RLock(); defer r.closing.RUnlock(); r.columns, r.data = nil, nil }
func (r *Rows) Abort()   { r.closing.Lock(); defer r.closing.Unlock(); r.data = nil }

package strict

import "sync"

type counter struct {
	mu sync.Mutex
	n  int
}

func (c *counter) panics() {
	c.mu.Lock()
	if c.n < 0 {
		panic("negative") // want `c.mu stays locked at this panic, when c.n < 0`
	}
	c.mu.Unlock()
}

func (c *counter) never() int {
	c.mu.Lock()
	return c.n // want `c.mu stays locked at this return: it is locked on line 19, and nothing unlocks it`
}

func (c *counter) wrap(limit int) {
	if limit > 0 {
		c.mu.Lock()
		c.n %= limit
		c.mu.Unlock()
	}
}

func (c *counter) add(limit int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.wrap(limit) // want `c.wrap may lock c.mu again`
}

// Package again enters a mutex or a Once a second time, in ways that the source does not show.
package again

import (
	"fmt"
	"log"
	"sync"
)

type Pool struct {
	mu   sync.Mutex
	size int
}

func (p *Pool) String() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return fmt.Sprint(p.size)
}

func (p *Pool) Grow() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.size++
	log.Printf("grew %v", p) // want `p.mu`
}

func (p *Pool) Shrink() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	log.Printf("shrinking %p of %T", p, p)
	return fmt.Errorf("cannot shrink %s", p) // want `p.mu`
}

func (p *Pool) Merge(other *Pool) {
	p.mu.Lock()
	p.size++
	log.Print(other)
	p.mu.Unlock()
	log.Print(p)
}

type Config struct {
	once   sync.Once
	parent *Config
	name   string
}

func (c *Config) Name() string {
	c.once.Do(func() {
		c.name = c.describe() // want `describe enters once.Do again`
	})
	return c.name
}

func (c *Config) describe() string { return "config " + c.Name() }

func (c *Config) Inherited() string {
	c.once.Do(func() { c.name = c.parent.Inherited() })
	return c.name
}

package driver

import (
	"context"
	"runtime"
	"slices"
	"sync"
)

// A scheduler hands out nodes whose imports are published.
//
// Of the nodes that are ready, it takes the first in depth-first order. That
// finishes one part of the graph before starting on another, so that few
// packages' types are in memory at once.
type scheduler struct {
	retire   func(*node)
	progress func(done, total int)

	mu          sync.Mutex
	changed     sync.Cond
	ready       []*node // in falling order, so that the next is the last
	done, total int
}

// schedule calls work on each node, in parallel, until ctx is done. A node's
// importers may start once it has called publish, or else has returned. A node
// is retired when it and all that import it, however indirectly, have returned.
func schedule(ctx context.Context, nodes []*node, work func(n *node, publish func()), retire func(*node), progress func(done, total int)) {
	s := &scheduler{retire: retire, progress: progress, total: len(nodes)}
	s.changed.L = &s.mu
	for _, n := range slices.Backward(nodes) {
		if n.waiting == 0 {
			s.ready = append(s.ready, n)
		}
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := s.next(); n != nil; n = s.next() {
				publish := sync.OnceFunc(func() { s.publish(n) })
				if ctx.Err() == nil {
					work(n, publish)
				}
				publish()
				s.finish(n)
			}
		})
	}
	workers.Wait()
}

// next waits for a node, and returns nil when all are finished.
func (s *scheduler) next() *node {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.ready) == 0 {
		if s.done == s.total {
			return nil
		}
		s.changed.Wait()
	}
	n := s.ready[len(s.ready)-1]
	s.ready = s.ready[:len(s.ready)-1]
	return n
}

func (s *scheduler) publish(n *node) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, importer := range n.importers {
		if importer.waiting--; importer.waiting == 0 {
			i, _ := slices.BinarySearchFunc(s.ready, importer, func(a, b *node) int { return b.order - a.order })
			s.ready = slices.Insert(s.ready, i, importer)
			s.changed.Signal()
		}
	}
}

func (s *scheduler) finish(n *node) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.release(n)
	s.done++
	if s.progress != nil {
		s.progress(s.done, s.total)
	}
	if s.done == s.total {
		s.changed.Broadcast()
	}
}

func (s *scheduler) release(n *node) {
	if n.users--; n.users == 0 {
		s.retire(n)
		for _, imp := range n.imports {
			s.release(imp.node)
		}
		if n.plain != nil {
			s.release(n.plain)
		}
	}
}

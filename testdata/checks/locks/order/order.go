// Package order takes pairs of mutexes in both orders.
package order

import (
	"sync"

	"checks/locks/order/inner"
)

func Audit() {
	inner.Journal.Lock()
	defer inner.Journal.Unlock()
	inner.Accounts.Lock() // want `inner.Accounts is locked while inner.Journal is held: .*Book takes them in the other order`
	inner.Accounts.Unlock()
}

type Server struct {
	conns, stats sync.Mutex
	outer, a, b  sync.Mutex
	x, y         sync.RWMutex
}

func (s *Server) count() { s.stats.Lock(); s.stats.Unlock() }
func (s *Server) Open()  { s.conns.Lock(); s.count(); s.conns.Unlock() }
func (s *Server) Drop()  { s.conns.Lock(); s.count(); s.conns.Unlock() }

func (s *Server) Report() {
	s.stats.Lock()
	s.conns.Lock() // want `Server.conns is locked while Server.stats is held: line 24 takes them in the other order`
	s.conns.Unlock()
	s.stats.Unlock()
}

func (s *Server) Forth() {
	s.outer.Lock()
	defer s.outer.Unlock()
	s.a.Lock()
	defer s.a.Unlock()
	s.b.Lock()
	defer s.b.Unlock()
}

func (s *Server) Back() {
	s.outer.Lock()
	defer s.outer.Unlock()
	s.b.Lock()
	defer s.b.Unlock()
	s.a.Lock()
	defer s.a.Unlock()
}

func (s *Server) ReadForth() { s.x.RLock(); s.y.RLock(); s.y.RUnlock(); s.x.RUnlock() }
func (s *Server) ReadBack()  { s.y.RLock(); s.x.RLock(); s.x.RUnlock(); s.y.RUnlock() }

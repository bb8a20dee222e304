// Package owners has resources and locks that seem to have an owner, and have none.
package owners

import (
	"bytes"
	"crypto/tls"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"sync"
)

type session struct{ conn net.Conn }

func (s *session) Close() error { return s.conn.Close() }

func (s *session) greet() error {
	_, err := s.conn.Write(nil)
	return err
}

func droppedWithStruct() (*session, error) {
	conn, err := net.Dial("tcp", "") // want `leak: may not be closed: the return on line`
	if err != nil {
		return nil, err
	}
	s := &session{conn}
	if err := s.greet(); err != nil {
		return nil, err
	}
	return s, nil
}

func closedWithStruct() (*session, error) {
	conn, err := net.Dial("tcp", "")
	if err != nil {
		return nil, err
	}
	s := &session{conn}
	if err := s.greet(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func droppedWithWrapper() (net.Conn, error) {
	conn, err := net.Dial("tcp", "") // want `leak: may not be closed`
	if err != nil {
		return nil, err
	}
	secure := tls.Client(conn, nil)
	if err := secure.Handshake(); err != nil {
		return nil, err
	}
	return secure, nil
}

func sessionOn(conn net.Conn) (*session, error) {
	if _, err := conn.Write(nil); err != nil {
		return nil, err
	}
	return &session{conn}, nil
}

func keptOnSuccess() (*session, error) {
	conn, err := net.Dial("tcp", "") // want `leak: sessionOn on line \d+ keeps it only if it succeeds`
	if err != nil {
		return nil, err
	}
	return sessionOn(conn)
}

func onlyLookedAt(address string, into *bytes.Buffer) error {
	resp, err := http.Get(address) // want `leak: resp.Body from http.Get`
	if err != nil {
		return err
	}
	slog.Info("got", "response", resp, "type", resp.Header.Get("Content-Type"))
	_, err = into.ReadFrom(resp.Body)
	return err
}

type timer interface{ End() }

func endedOnOnePath(start func() timer, work func() error) error {
	t := start() // suspect `leak: may not be ended`
	if err := work(); err != nil {
		return err
	}
	t.End()
	return nil
}

type Stock struct {
	mu sync.Mutex
	n  int
}

func (s *Stock) Count() int {
	s.mu.Lock()
	return s.n // want `locks: nothing unlocks it`
}

func (s *Stock) check() error {
	s.mu.Lock()
	if s.n == 0 {
		return nil // want `locks: other paths unlock it`
	}
	s.mu.Unlock()
	return io.EOF
}

type twoFiles struct{ data, index *os.File }

func (t *twoFiles) cleanUp() { t.data.Close(); t.index.Close() }

func openUnderEarlierDefer(name string) (_ *twoFiles, err error) {
	t := &twoFiles{}
	defer func() {
		if err != nil {
			t.cleanUp()
		}
	}()
	if t.data, err = os.Open(name); err != nil {
		return nil, err
	}
	if t.index, err = os.Open(name + ".index"); err != nil {
		return nil, err
	}
	return t, nil
}

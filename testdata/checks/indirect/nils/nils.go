// Package nils has nil values that come and go through fields, callees and closures.
package nils

import (
	"encoding/pem"
	"errors"
	"io"
	"log"
	"os"
)

type link struct{ out chan int }

type relay struct {
	link   *link
	events chan int
	closed bool
	counts map[string]int
	names  map[string]int
}

func (r *relay) drop()      { r.link = nil }
func (r *relay) send(n int) { log.Print(n); r.link.out <- n }
func (r *relay) note(n int) { log.Print(n, r.closed) }
func (r *relay) redial()    { r.link = &link{} }
func (r *relay) trySend() {
	if r.link != nil {
		r.link.out <- 0
	}
}

func usedByCallee(r *relay, broken bool) {
	if broken {
		r.link = nil
	}
	r.note(1)
	r.send(1) // want `nilderef: r.link may be nil here when line \d+ has set it to nil, and then in send, on line \d+, r.link.out panics`
}

func testedOrFilledByCallee(r *relay) {
	r.link = nil
	r.trySend()
	r.redial()
	r.send(1)
}

func setByCallee(r *relay) {
	r.drop()
	close(r.link.out) // want `nilderef: r.drop on line \d+ has set it to nil`
}

func leftByLiteral(options []func() error) *relay {
	r := &relay{link: &link{}}
	for _, option := range options {
		if option() != nil {
			close(r.events) // want `nilderef: that makes the object without it`
			return r
		}
	}
	go func() { r.send(1) }()
	return r
}

func newRelay() *relay { return &relay{names: map[string]int{}} }

func leftByConstructor() {
	r := newRelay()
	r.link.out <- 1 // want `nilderef: that makes the object without it`
}

func filledAfterConstructor(fill func(*relay)) {
	r := newRelay()
	fill(r)
	r.link.out <- 1
}

func (r *relay) count(name string) {
	r.names[name] = 1
	r.counts[name]++ // want `nilderef: nothing in the package makes the map counts`
}

func noLimits() (limits map[string]int) { return limits }

func mapFromCallee() {
	limits := noLimits()
	limits["a"] = 1 // want `nilderef: noLimits returns nil on line`
}

func flush(l *link, wait bool) {
	if wait {
		<-l.out
	}
}

func selectedPath(links map[string]*link) {
	l, ok := links["a"]
	if !ok {
		log.Print("no link")
	}
	flush(l, false)
	flush(l, true) // want `nilderef: in flush, on line \d+, l.out panics`
}

func unwrap(c io.ReadCloser) (io.ReadCloser, error) {
	if _, err := c.Read(nil); err != nil {
		return nil, err
	}
	return c, nil
}

func replacedBehindDefer(c io.ReadCloser) {
	defer func() {
		c.Close() // want `nilderef: c may be nil here when unwrap fails`
	}()
	c, err := unwrap(c)
	if err != nil {
		return
	}
	c.Read(nil)
}

func dial() (*relay, error) {
	if len(os.Args) == 0 {
		return nil, io.EOF
	}
	return &relay{}, nil
}

func (r *relay) configure(path string) {
	if path != "" {
		r.closed = false
	}
}

type server struct{ relay *relay }

func receiverUsedAtTimes(s *server, path func() string) (err error) {
	s.relay, err = dial()
	s.relay.configure(path()) // want `nilderef: configure panics if it uses its receiver`
	return err
}

func isTimeout(err error) bool { return errors.Is(err, os.ErrDeadlineExceeded) }

func oneKindOfError() bool {
	r, err := dial()
	if isTimeout(err) {
		return false
	}
	return r.closed // want `nilderef: let some failures through`
}

func undecoded(text []byte) []byte {
	block, _ := pem.Decode(text)
	return block.Bytes // want `nilderef: pem.Decode returns nil`
}

func justEncoded(b *pem.Block) []byte {
	block, _ := pem.Decode(pem.EncodeToMemory(b))
	return block.Bytes
}

func errorDropped(name string) int64 {
	info, _ := os.Stat(name)
	return info.Size() // suspect `nilderef: os.Stat fails`
}

func open(links []*link) *link {
	for _, l := range links {
		if l.out != nil {
			return l
		}
	}
	return nil
}

func searchFails(links []*link) {
	open(links).out <- 1 // suspect `nilderef: open returns nil on line`
}

type spool struct{ file *os.File }

func (s *spool) Write(p []byte) (n int, err error) {
	if s.file == nil {
		if s.file, err = os.Create("spool"); err != nil {
			return 0, err
		}
	}
	return s.file.Write(p)
}

func (s *spool) Close() string {
	return s.file.Name() // suspect `nilderef: fills it only on demand`
}

package rules

import (
	"errors"
	"io"
	"log"
	"net/http"
	"os"
)

func crash(p *T) {
	if p == nil {
		_ = *p // held by nilderef/on-purpose
	}
}

func setInBranch() {
	var p *T
	if ok() {
		p = load()
	}
	if p == nil {
		log.Print("none")
	}
	p.n = 1 // held by nilderef/uninitialized
}

func logText(err error) { log.Print(err.Error()) }

func wrongError() {
	err := try()
	if err != nil {
		return
	}
	if e := try(); e != nil {
		logText(err) // held by nilderef/wrong-error
	}
}

func usedTwice(p *T) {
	if p == nil {
		if ok() {
			use(p.x)
		}
		use(p.y) // held by nilderef/same-mistake
	}
}

func asserted(v any) {
	p, _ := v.(*T)
	use(p.n) // held by nilderef/status-dropped
}

func statSize(path string) int64 {
	info, _ := os.Stat(path)
	return info.Size() // held by nilderef/error-dropped
}

var known []*T

func find(n int) *T {
	for _, t := range known {
		if t.n == n {
			return t
		}
	}
	return nil
}

func findsUntested(n int) int {
	return find(n).x // held by nilderef/lone-result
}

type Lazy struct{ cache *T }

func (c *Lazy) Add() {
	if c.cache == nil {
		c.cache = new(T)
	}
	c.cache.n++
}

func (c *Lazy) Reset() { c.cache = nil }

func (c *Lazy) Size() int {
	return c.cache.n // held by nilderef/filled-on-demand
}

var read func() (*T, error)

func atEnd() {
	if r, err := read(); err == io.EOF {
		use(r.n) // held by nilderef/linked-guard
	}
}

func testAfterUse(p *T) {
	use(p.x)
	if p == nil {
		log.Print("none")
	}
	use(p.y) // held by nilderef/test-after-use
}

func parse(s string) (*T, error) {
	if s == "" {
		return nil, nil
	}
	return &T{n: len(s)}, try()
}

func parsesFixed() {
	if t, err := parse("fixed"); err == nil {
		use(t.n) // held by nilderef/arguments
	}
}

func statsIf(path string, exists bool) {
	info, _ := os.Lstat(path)
	if exists {
		use(info.Size()) // held by nilderef/second-doubt
	}
}

func needlessNilTest(p *T) {
	if p != nil {
		use(p)
	}
	use(p.n) // held by nilderef/needless-test
}

func guarded(p *T, ready bool) {
	if ok() {
		p = nil
	}
	if ready {
		use(p.n) // held by nilderef/guarded
	}
}

func unreadStatus() error {
	t, err := read()
	use(t.n) // held by nilderef/status-unread
	err = try()
	return err
}

func constantURL() error {
	req, err := http.NewRequest("GET", "https://example.com", nil)
	req.Header.Set("Accept", "*/*") // held by nilderef/known-input
	return err
}

func parseSome() (*T, error) {
	if ok() {
		return nil, errors.New("unreadable")
	}
	return new(T), try()
}

func partlyParsed() {
	t, err := parseSome()
	if err != nil {
		log.Print(err)
	}
	use(t.n) // held by nilderef/partial-result
}

func config() (*T, error) {
	if ok() {
		return nil, errors.New("unreadable")
	} else if ok() {
		return nil, nil
	}
	return new(T), nil
}

func trusts() {
	if c, err := config(); err == nil {
		use(c.n) // held by nilderef/trusted-by-callers
	}
	if c, err := config(); err == nil {
		use(c.x)
	}
	if c, err := config(); err == nil {
		use(c.y)
	}
	if c, err := config(); err == nil {
		use(c.n)
	}
}

type server struct{ logs *T }

func newServer() *server { return &server{} }

func filledAtTimes(names []string, logged bool) {
	s := newServer()
	for _, name := range names {
		if name != "" {
			s.logs = new(T)
		}
	}
	if logged {
		s.logs.n = 1 // held by nilderef/guarded
	}
}

type remote interface{ Delete(id int) (*T, error) }

func deletes(api remote) {
	t, err := api.Delete(1)
	if err != nil {
		log.Print(t.n, err) // held by nilderef/read-on-failure
	}
}

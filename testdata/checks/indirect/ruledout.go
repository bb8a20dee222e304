package indirect

import (
	"compress/gzip"
	"context"
	"database/sql"
	"errors"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"net/smtp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

func mailLeak(server string) error {
	c, err := smtp.Dial(server) // want `leak: c from smtp.Dial may not be closed`
	if err != nil {
		return err
	}
	if err := c.Noop(); err != nil {
		return err
	}
	return c.Quit()
}

func unmatchedTarget(err error) string {
	var target *fs.PathError
	if !errors.As(err, &target) {
		log.Print("another kind")
	}
	return target.Op // want `nilderef: target may be nil here when errors.As returns false`
}

func matchedTarget(err error) string {
	var target *fs.PathError
	if errors.As(err, &target) && target.Op != "" {
		return target.Op
	}
	return ""
}

func headThroughDo(address string) (int, error) {
	req, err := http.NewRequest("HEAD", address, nil)
	if err != nil {
		return 0, err
	}
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		return 0, err
	}
	return resp.StatusCode, nil
}

func drain(rows *sql.Rows) error {
	for rows.Next() {
	}
	return rows.Err()
}

func first(rows *sql.Rows) error {
	for rows.Next() {
		return rows.Scan()
	}
	return rows.Err()
}

func drainedByHelper(db *sql.DB, all bool) error {
	if all {
		rows, err := db.Query("")
		if err != nil {
			return err
		}
		return drain(rows)
	}
	rows, err := db.Query("") // want `leak: rows from db.Query may not be closed`
	if err != nil {
		return err
	}
	return first(rows)
}

func endedWithOwner(ctx context.Context, db *sql.DB) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	rows, err := tx.Query("")
	if err != nil {
		return err
	}
	if rows.Next() {
		return io.EOF
	}
	return tx.Commit()
}

type workers struct{ quit chan bool }

func startWorkers() *workers {
	w := &workers{make(chan bool)}
	go w.run()
	return w
}

func (w *workers) run()   { <-w.quit }
func (w *workers) Close() { close(w.quit) }
func (w *workers) Drain() { close(w.quit) }

func stoppedByAnotherMethod() { startWorkers().Drain() }

type selfClosing struct{ r io.Reader }

func (s selfClosing) Read(p []byte) (int, error) {
	if c, ok := s.r.(io.Closer); ok {
		defer c.Close()
	}
	return s.r.Read(p)
}

func closedByWrapper(name string) {
	if f, err := os.Open(name); err == nil {
		io.Copy(io.Discard, &selfClosing{f})
	}
}

type side uint8

const (
	left side = iota
	right
	middle
)

func everyConstant(at side, conns *[3]net.Conn) {
	conn, err := net.Dial("tcp", "")
	if err != nil {
		return
	}
	switch at {
	case left, middle:
		conns[0] = conn
	case right:
		conns[1] = conn
	}
}

func oneConstantMissing(at side, conns *[3]net.Conn) {
	conn, err := net.Dial("tcp", "") // want `leak: leaves it behind, when no case matches`
	if err != nil {
		return
	}
	switch at {
	case left:
		conns[0] = conn
	case right:
		conns[1] = conn
	}
}

func askedTwice(mu *sync.Mutex, shared func() bool) {
	if shared() {
		mu.Lock()
	}
	if shared() {
		mu.Unlock()
	}
}

func mergeByIndex(a, b []int) (both []int) {
	for i, j := 0, 0; i < len(a) || j < len(b); {
		if i < len(a) && (j == len(b) || a[i] < b[j]) {
			i++
		} else if j < len(b) && (i == len(a) || a[i] > b[j]) {
			j++
		} else {
			both = append(both, b[j])
			i, j = i+1, j+1
		}
	}
	return both
}

type complaints struct{ count int }

func (c *complaints) Warnf() { c.count++ }

func (c *complaints) third(words []string) string {
	if len(words) < 3 {
		c.Warnf()
	}
	if c.count != 0 {
		return ""
	}
	return words[2]
}

func emptyIterator(sizes []int) (sum int) {
	if len(sizes) == 0 {
		log.Print("none")
	}
	for size := range slices.Values(sizes) {
		sum += size - sizes[0]
	}
	return sum
}

func countedSeparators(text string) string {
	parts := strings.Split(text, "/")
	if len(parts) < 2 || strings.Count(text, "/") < 2 {
		return ""
	}
	return parts[2]
}

func walkErrorOnce(root string) {
	filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		log.Print(entry.Name()) // want `nilderef: the walk passes an error`
		_, err = os.Stat(name)
		return err
	})
}

func gatheredInLoop(open []func() io.Reader) (all io.Reader) {
	var parts []io.Reader
	for _, next := range open {
		all := next()
		parts = append(parts, all)
	}
	if parts != nil {
		all = io.MultiReader(parts...)
	}
	return all
}

var lastFailure error

func missesResult(c io.Closer) error {
	lastFailure := c.Close()
	defer func() {
		lastFailure = c.Close() // want `deadstore: lastFailure is not a named result`
	}()
	return lastFailure
}

type tally struct{ hits, misses int }

func writesToCopies(byName map[string]tally, names []string) {
	t := byName["a"]
	log.Print(t.misses)
	t.hits = 1 // want `deadstore: t is a copy of byName\["a"\]`
	for _, name := range names {
		name = strings.ToLower(name) // want `deadstore: name is a copy of the element`
	}
}

func validLevel(level int) error {
	_, err := gzip.NewWriterLevel(io.Discard, level)
	return err
}

package paths

import (
	"bufio"
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"os"

	"checks/leak/disk"
)

func lentToDecoder(path string, into any) error {
	f, err := os.Open(path) // want `^f from os.Open is never closed: the return on line 23 leaves it behind$`
	if err != nil {
		return err
	}
	return json.NewDecoder(f).Decode(into)
}

func earlyReturn(c *http.Client, req *http.Request) error {
	resp, err := c.Do(req) // want `^resp.Body from c.Do may not be closed: the return on line 32 leaves it behind, when resp.StatusCode != 200$`
	if err != nil {
		return err
	}
	if resp.StatusCode != 200 {
		return errors.New(resp.Status)
	}
	return resp.Body.Close()
}

func skipped(l net.Listener, allow func(net.Addr) bool, serve func(net.Conn)) {
	for {
		conn, err := l.Accept() // want `the continue on line 44 leaves it behind, when allow\(conn.RemoteAddr\(\)\) is false`
		if err != nil {
			return
		}
		if !allow(conn.RemoteAddr()) {
			continue
		}
		go serve(conn)
	}
}

func overwritten(a, b string) {
	f, err := os.Open(a) // want `line 55 overwrites it`
	if err != nil {
		return
	}
	f, _ = os.Open(b)
	f.Close()
}

func scanned(path string) (n int) {
	f, err := os.Open(path) // want `f from os.Open is never closed`
	if os.IsNotExist(err) {
		return -1
	} else if err != nil {
		return 0
	}
	for lines := bufio.NewScanner(f); lines.Scan(); {
		n++
	}
	return n
}

func onlyTheWrapper(path string) ([]byte, error) {
	f, err := os.Open(path) // want `f from os.Open is never closed`
	if err != nil {
		return nil, err
	}
	z, err := gzip.NewReader(f)
	if err != nil {
		return nil, err
	}
	defer z.Close()
	return io.ReadAll(z)
}

func discarded(url string) error {
	_, err := http.Get(url) // want `the body of the response from http.Get is never closed: no variable keeps it`
	return err
}

func timeout(ctx context.Context) context.Context {
	ctx, _ = context.WithTimeout(ctx, 1) // want `the cancel function from context.WithTimeout is never called`
	return ctx
}

func cancelledLate(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(ctx) // want `cancel from context.WithCancel may not be called`
	if err := work(ctx); err != nil {
		return err
	}
	cancel()
	return nil
}

func rowsLeft(db *sql.DB) error {
	rows, err := db.Query("q") // want `rows from db.Query may not be closed`
	if err != nil {
		return err
	}
	for rows.Next() {
		if err := rows.Scan(); err != nil {
			return err
		}
	}
	return rows.Err()
}

func transaction(db *sql.DB) error {
	tx, err := db.Begin() // want `tx from db.Begin may not be committed or rolled back`
	if err != nil {
		return err
	}
	if _, err := tx.Exec("q"); err != nil {
		return err
	}
	return tx.Commit()
}

func acrossPackages(path string) (string, error) {
	log, err := disk.Start(path) // want `log from disk.Start is never closed`
	if err != nil {
		return "", err
	}
	return log.Name(), nil
}

func lentAcrossPackages(path string) (int64, error) {
	f, err := os.Open(path) // want `f from os.Open is never closed`
	if err != nil {
		return 0, err
	}
	return disk.Size(f)
}

type watcher struct{ stop chan bool }

func (w *watcher) Close() { close(w.stop) }

func watch() *watcher {
	w := &watcher{make(chan bool)}
	go func() { <-w.stop }()
	return w
}

func hasGoroutine(ready func() bool) *watcher {
	w := watch() // want `w from watch may not be closed`
	if !ready() {
		return nil
	}
	return w
}

func anotherPathCloses(open func() (io.ReadCloser, error)) error {
	r, err := open() // want `r from open may not be closed`
	if err != nil {
		return err
	}
	if _, err := io.ReadAll(r); err != nil {
		return err
	}
	return r.Close()
}

func cutShort(w io.Writer, data []byte) error {
	z := gzip.NewWriter(w) // want `z from gzip.NewWriter is never closed`
	_, err := z.Write(data)
	return err
}

func ignored(url string) {
	http.Get(url) //nolint:bodyclose
}

// This is left to the strict level.
func flushed(w io.Writer) error {
	z := gzip.NewWriter(w)
	if _, err := z.Write(nil); err != nil {
		return err
	}
	return z.Close()
}

// Package closing is correct code that releases what it opens, though not in plain sight.
package closing

import (
	"bufio"
	"context"
	"crypto/tls"
	"database/sql"
	"errors"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"os"
	"testing"

	"checks/leak/disk"
)

func fallback(a, b string) error {
	f, err := os.Open(a)
	if errors.Is(err, fs.ErrNotExist) {
		f, err = os.Open(b)
	}
	if err != nil {
		return err
	}
	return f.Close()
}

func missing(path string) error {
	f, err := os.Open(path)
	if os.IsNotExist(err) {
		return nil
	} else if err != nil {
		return err
	}
	return f.Close()
}

func keptByInterface(path string, profiler interface{ Start(io.Writer) error }) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return profiler.Start(f)
}

func particularError(l net.Listener) {
	conn, err := l.Accept()
	if err == io.EOF {
		return
	}
	if conn != nil {
		conn.Close()
	}
}

func helperTests(path string, failed func(error) bool, wrap func(error) error) {
	f, err := os.Open(path)
	if failed(err) {
		return
	}
	f.Close()
	g, err := os.Open(path)
	if err = wrap(err); err != nil {
		return
	}
	g.Close()
}

func deferredFirst(path string) (err error) {
	var f *os.File
	defer func() { f.Close() }()
	f, err = os.Open(path)
	return err
}

func namedResult(path string) (f *os.File, err error) {
	f, err = os.Open(path)
	return
}

func wrapperReturned(path string) (io.Reader, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return bufio.NewReader(f), nil
}

func owned(addr string) error {
	conn, err := net.Dial("tcp", addr)
	if err != nil {
		return err
	}
	conn = tls.Client(conn, nil)
	return conn.Close()
}

func asBody(url, path string) (*http.Request, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return http.NewRequest("PUT", url, f)
}

func kept(path string, files chan *os.File) {
	a, _ := os.Open(path)
	disk.Keep(a)
	b, _ := os.Open(path)
	log.SetOutput(b)
	c, _ := os.Open(path)
	files <- c
	d, _ := disk.Shared()
	d.Sync()
}

func cleanedUp(t testing.TB) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	t.Cleanup(cancel)
	return ctx
}

func endsProcess(path string) {
	f, _ := os.Open(path)
	if _, err := f.Stat(); err != nil {
		log.Fatal(err)
	}
	f.Close()
}

func allRows(tx *sql.Tx) (int, error) {
	n := 0
	statement, err := tx.Prepare("q")
	if err != nil {
		return 0, err
	}
	rows, err := statement.Query()
	if err != nil {
		return 0, err
	}
	for rows.Next() {
		n++
	}
	return n, rows.Err()
}

func fetch(url string) (*http.Response, error) {
	resp, err := http.Get(url)
	if err != nil {
		return nil, err
	}
	if resp.Body != nil {
		defer resp.Body.Close()
	}
	return resp, nil
}

func closedAlready(url string) bool {
	resp, err := fetch(url)
	return err == nil && resp.StatusCode == 200
}

type backend struct{ url string }

func (*backend) Close() error { return nil }

func openBackend(url string) (*backend, error) { return &backend{url}, nil }

func nothingToClose(url string, probe func(string) error) (*backend, error) {
	b, err := openBackend(url)
	if err != nil {
		return nil, err
	}
	if err := probe(b.url); err != nil {
		return nil, err
	}
	return b, nil
}

func sharedAndBroken(current func() (net.Conn, error)) {
	conn, err := current()
	if err != nil {
		return
	}
	if _, err := conn.Write(nil); err != nil {
		conn.Close()
	}
}

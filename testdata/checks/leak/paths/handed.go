package paths

import (
	"database/sql"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"os"
	"time"
)

type fetcher interface {
	Get(url string) (*http.Response, []byte, error)
}

func bodyReadAlready(f fetcher) ([]byte, error) {
	resp, body, err := f.Get("/")
	if err != nil || resp.StatusCode != http.StatusOK {
		return nil, err
	}
	return body, nil
}

func descriptorHandedOn() uintptr {
	file, err := os.Open("a")
	if err != nil {
		return 0
	}
	return file.Fd()
}

func ticksNeverEnd(ticks <-chan time.Time, stop func() bool) {
	file, err := os.Open("a")
	if err != nil {
		return
	}
	for range ticks {
		if stop() {
			file.Close()
			return
		}
	}
}

type session struct{ err error }

func (s *session) errorKeptInAField() {
	var file *os.File
	file, s.err = os.Open("a")
	if s.err != nil {
		return
	}
	file.Close()
}

func (s *session) errorKeptInAFieldAndLeaked(stop bool) {
	var file *os.File
	file, s.err = os.Open("a") // want `file from os.Open may not be closed: .* when stop`
	if s.err != nil {
		return
	}
	if stop {
		return
	}
	file.Close()
}

func failedRowsAreClosed(db *sql.DB) error {
	rows, err := db.Query("a")
	if err != nil {
		return err
	}
	if rows.Err() != nil {
		return rows.Err()
	}
	return rows.Close()
}

func addressOfItsNetwork() (net.Conn, int) {
	conn, err := net.Dial("tcp", "a")
	if err != nil {
		return nil, 0
	}
	local, ok := conn.LocalAddr().(*net.TCPAddr)
	if !ok {
		return nil, 0
	}
	return conn, local.Port
}

func endWrittenByHand(out io.Writer) {
	form := multipart.NewWriter(out)
	form.WriteField("a", "b")
	io.WriteString(out, "--"+form.Boundary()+"--")
}

func closedUnlessStandard(name string) {
	out := os.Stdout
	if name != "-" {
		out, _ = os.Create(name)
	}
	out.WriteString(name)
	if out != os.Stdout {
		out.Close()
	}
}

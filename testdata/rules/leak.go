package rules

import (
	"compress/gzip"
	"context"
	"database/sql"
	"io"
	"net"
	"os"
	"os/signal"
)

type conn interface{ Close() error }

type pool interface {
	GetConn() conn
	Scan() conn
}

func lookedUp(p pool) {
	c := p.GetConn() // held by leak/looked-up
	if ok() {
		return
	}
	c.Close()
}

func onlyClosable(p pool) {
	it := p.Scan() // held by leak/only-closable
	if ok() {
		return
	}
	it.Close()
}

func inTransaction(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	rows, err := tx.Query("SELECT 1") // held by leak/ends-with-owner
	if err != nil {
		return err
	}
	return rows.Err()
}

func compresses(w io.Writer, data []byte) error {
	z := gzip.NewWriter(w) // held by leak/encoder
	if _, err := z.Write(data); err != nil {
		return err
	}
	return z.Close()
}

func dialsEither(local bool) {
	var c net.Conn
	if local {
		c, _ = net.Dial("unix", "socket")
	} else {
		c, _ = net.Dial("tcp", "localhost:1") // held by leak/same-mistake
	}
	if ok() {
		return
	}
	c.Close()
}

func untilInterrupt(parent context.Context) {
	ctx, _ := signal.NotifyContext(parent, os.Interrupt) // held by leak/dropped-stop
	<-ctx.Done()
}

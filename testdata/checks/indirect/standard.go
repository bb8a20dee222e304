package indirect

import (
	"compress/gzip"
	"context"
	"database/sql"
	"errors"
	"io"
	"log"
	"net"
	"os"
	"os/signal"
	"sync"
)

// What the bodies of the standard library do not show.

func rowsAfterFailure(db *sql.DB) error {
	rows, err := db.Query("select name from people")
	defer rows.Close() // want `nilderef: rows may be nil`
	return err
}

func noSuchError(err error) string {
	link, ok := errors.AsType[*os.LinkError](err)
	if !ok {
		return link.Old // want `nilderef: link `
	}
	return link.New
}

func noSuchEntry(people *sync.Map) *person {
	entry, ok := people.Load("root")
	if !ok {
		log.Print("no root")
	}
	return entry.(*person) // want `nilderef: entry `
}

func onlyOneSideClosed(listener *net.TCPListener) error {
	conn, err := listener.AcceptTCP() // want `leak: conn from`
	if err != nil {
		return err
	}
	return conn.CloseRead()
}

func flushedButNoFooter(out io.Writer) error {
	packed := gzip.NewWriter(out) // want `leak: packed from`
	return packed.Flush()
}

type transaction struct{ *sql.Tx }

func begin(db *sql.DB) (transaction, error) {
	tx, err := db.Begin()
	return transaction{tx}, err
}

func wrappedTransaction(db *sql.DB, dryRun bool) error {
	tx, err := begin(db) // want `leak: tx from begin may not be`
	if err != nil || dryRun {
		return err
	}
	return tx.Commit()
}

func contextIsDone(parent context.Context, wait bool) {
	ctx, cancel := context.WithCancel(parent)
	if wait {
		<-ctx.Done()
	} else if ctx.Err() == nil {
		cancel()
	}
}

func signalsStayDiverted(parent context.Context, wait bool) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt) // want `leak: stop from`
	if wait {
		<-ctx.Done()
		return
	}
	stop()
}

func arrayIsReportedOnce(sizes []int) {
	var seen [8]int
	for i, size := range sizes {
		if seen[i] = size; size < 0 { // want `deadstore: seen`
			seen[i] = 0
		}
	}
}

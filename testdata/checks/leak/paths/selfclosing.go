package paths

import (
	"context"
	"database/sql"
	"time"
)

func canceledUnlessDone(parent context.Context, results chan int) int {
	ctx, cancel := context.WithTimeout(parent, time.Second)
	select {
	case n := <-results:
		cancel()
		return n
	case <-ctx.Done():
	}
	return 0
}

func canceledOnlyWhenDone(parent context.Context, results chan int) int {
	ctx, cancel := context.WithTimeout(parent, time.Second) // want `cancel`
	select {
	case <-ctx.Done():
		cancel()
		return 0
	case n := <-results:
		return n
	}
}

func anotherIsDone(other context.Context, results chan int) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second) // want `cancel`
	select {
	case <-results:
		cancel()
	case <-other.Done():
	}
	return ctx.Err()
}

func columnsOfClosedRows(db *sql.DB) ([]string, error) {
	rows, err := db.Query("SELECT * FROM t")
	if err != nil {
		return nil, err
	}
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	return columns, rows.Close()
}

func anotherErrorAfterColumns(db *sql.DB) ([]string, error) {
	rows, err := db.Query("SELECT * FROM t") // want `rows`
	if err != nil {
		return nil, err
	}
	columns, err := rows.Columns()
	if err == nil {
		err = db.Ping()
	}
	if err != nil {
		return nil, err
	}
	return columns, rows.Close()
}

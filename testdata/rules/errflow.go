package rules

import (
	"bufio"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
)

func joins() error {
	err := try()
	if err != nil {
		return err
	}
	if closeErr := try(); closeErr != nil {
		return errors.Join(err, closeErr) // held by errflow/nil-is-expected
	}
	return nil
}

func handles() (err error) {
	if e := try(); e != nil {
		log.Print(e)
		return // held by errflow/handled
	}
	return try()
}

func besideResult(cached *T) (*T, error) {
	err := try()
	if err != nil {
		return nil, err
	}
	if count() == 0 {
		return cached, err // held by errflow/optional-cause
	}
	return load(), nil
}

func besideZeros() (*T, error) {
	err := try()
	if err != nil {
		return nil, err
	}
	user := load()
	if user == nil {
		return nil, err // held by errflow/nothing-returned
	}
	return user, nil
}

func wrongTwice() error {
	err := try()
	if err != nil {
		return err
	}
	if e := try(); e != nil {
		log.Print(err)
		return fmt.Errorf("second step: %w", err) // held by errflow/same-mistake
	}
	return nil
}

func commits(db *sql.DB) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() {
		if err != nil { // held by errflow/other-failure
			tx.Rollback()
		}
	}()
	if err = try(); err != nil {
		return err
	}
	return tx.Commit()
}

func absent(path string) error {
	if _, err := os.Stat(path); err != nil {
		return nil // held by errflow/ignored-on-purpose
	}
	return try()
}

// held by errflow/swallowed, 3 lines below
func swallows(path string) error {
	if err := os.Remove(path); err != nil {
		return nil
	}
	return try()
}

func show(db *sql.DB) {
	rows, err := db.Query("SELECT 1")
	if err != nil {
		return
	}
	defer rows.Close()
	for rows.Next() { // held by errflow/no-error-result
		use()
	}
}

func scans(r io.Reader) error {
	scanner := bufio.NewScanner(r)
	for scanner.Scan() { // held by errflow/scanner
		use(scanner.Text())
	}
	return nil
}

func closesLate(f *os.File) error {
	err := try()
	if err != nil {
		return err
	}
	defer func() {
		if e := f.Close(); err == nil { // held by errflow/lost-assignment
			err = e
		}
	}()
	return try()
}

type stream struct{ closeErr error }

// held by errflow/ignored-on-purpose, 3 lines below
func (s *stream) handle() error {
	if s.closeErr != nil {
		return nil
	}
	return try()
}

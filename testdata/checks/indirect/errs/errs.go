// Package errs has failures that nobody hears of.
package errs

import (
	"bufio"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
)

func neverAsked(db *sql.DB) (n int, _ error) {
	rows, err := db.Query("")
	if err != nil {
		return 0, err
	}
	defer rows.Close()
	for rows.Next() { // want `errflow: nothing asks rows.Err\(\)`
		n++
	}
	return n, nil
}

func askedInClosure(db *sql.DB) (n int, err error) {
	rows, err := db.Query("")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(rows.Err(), rows.Close()) }()
	for rows.Next() {
		n++
	}
	return n, nil
}

func lines(r io.Reader) (n int, _ error) {
	scanner := bufio.NewScanner(r)
	for scanner.Scan() { // suspect `errflow: nothing asks scanner.Err\(\)`
		n++
	}
	return n, nil
}

func refuse(w http.ResponseWriter, why string) { http.Error(w, why, http.StatusBadRequest) }

func answersTwice(w http.ResponseWriter, r *http.Request) {
	if r.Method != "GET" {
		http.Error(w, "GET only", http.StatusMethodNotAllowed) // want `errflow: may answer again after this error`
	}
	w.WriteHeader(http.StatusOK)
}

func answersTwiceByHelper(w http.ResponseWriter, r *http.Request, next http.Handler) {
	if r.Host == "" {
		refuse(w, "no host") // want `errflow: refuse does not end it`
	}
	next.ServeHTTP(w, r)
}

func answersOnce(w http.ResponseWriter, r *http.Request) {
	ok := r.Host != ""
	if !ok {
		refuse(w, "no host")
		fmt.Fprintln(w, "try again")
	}
	if ok {
		fmt.Fprintln(w, r.Host)
	}
	w.Header().Get("")
}

func comparedTooLate(r io.Reader) (bool, error) {
	_, err := r.Read(nil)
	if err != nil {
		return false, err
	}
	return err == io.EOF, nil // want `errflow: err == io.EOF never finds that error`
}

func absentIsFine(name string) error {
	if _, err := os.Stat(name); err != nil {
		return nil
	}
	return os.Remove(name)
}

func refusedWithNil(f *os.File) (*int, error) {
	n, err := f.Read(nil)
	if err != nil {
		return nil, err
	}
	if n%2 != 0 {
		return nil, err // suspect `errflow: err is always nil here`
	}
	return &n, nil
}

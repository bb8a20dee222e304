package results

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"time"

	"checks/lib"
)

type meters float64

func (m meters) plus(n meters) meters { return m + n }

func values(name string, m meters, t time.Time, node *lib.Node) {
	strings.ToLower(name) // want `the result of strings.ToLower\(name\) is never used: ToLower changes nothing`
	m.plus(1)             // want `the result of m.plus\(1\)`
	t.Add(time.Hour)      // want `the result of t.Add`
	node.Get()            // want `the result of node.Get`
}

func request(ctx context.Context, r *http.Request) {
	r.WithContext(ctx) // want `the result of r.WithContext`
}

type limitError struct{ n int }

func (*limitError) Error() string { return "too many" }

func tooMany(n int) error { return &limitError{n} }

func notReturned(n int) error {
	switch n {
	case 0:
		errors.New("none") // want `the error from errors.New\("none"\) is never used`
	case 1:
		fmt.Errorf("only %d", n) // want `the error from fmt.Errorf`
	default:
		tooMany(n) // want `the error from tooMany`
	}
	return nil
}

type sink struct{}

func (sink) Write(p []byte) (int, error) { return len(p), nil }
func (sink) Close() error                { return nil }

func mustBePositive(n int) int {
	if n <= 0 {
		panic("not positive")
	}
	return n
}

func accept(name string) bool {
	if name == "" {
		panic("syntax error")
	}
	return true
}

func quiet(name string, s sink, b *strings.Builder, header http.Header, f func() int) {
	_ = strings.ToLower(name)
	lib.Number()
	b.WriteString(name)
	header.Add("a", "b")
	f()
	s.Write(nil)
	s.Close()
	mustBePositive(len(name))
	accept(name)
	regexp.MustCompile(name)
}

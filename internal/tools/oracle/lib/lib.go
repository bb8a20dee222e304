// Package lib is what generated programs import: their only way to be
// observed, and helpers whose effects an analysis can learn only from facts.
package lib

import (
	"errors"
	"runtime"
)

// Sink receives the trace of the running program.
var Sink = func(any) {}

// State that outlives a call.
var (
	Global  int
	Kept    *int
	counter int
	hook    func() int
	firing  bool
)

// ErrOdd is the error of [Half].
var ErrOdd = errors.New("odd")

// Reset forgets all that earlier programs did.
func Reset() { Global, Kept, counter, hook, firing = 0, nil, 0, nil, false }

// Emit adds values, and all that they point to, to the trace.
func Emit(values ...any) {
	for _, v := range values {
		Sink(v)
	}
}

// Show is [Emit] without the conversions, which would fix when its arguments are read.
func Show(n int, b bool) { Emit(n, b) }

// Next returns a new number each time.
func Next() int {
	counter++
	return counter
}

// Half fails for odd numbers.
func Half(n int) (int, error) {
	if n%2 != 0 {
		return 0, ErrOdd
	}
	return n / 2, nil
}

// Find fails for odd numbers, and then gives nil.
func Find(n int) (*int, error) {
	if n%2 != 0 {
		return nil, ErrOdd
	}
	return &n, nil
}

// FindSome is like [Find], but gives a result beside some of its errors.
func FindSome(n int) (found *int, err error) {
	defer func() {
		if n > 1 {
			found = &n
		}
	}()
	return Find(n)
}

// Clip keeps strings from growing without bound.
func Clip(s string) string { return s[:min(len(s), 6)] }

// Sum depends on memory that its argument points to.
func Sum(list []int) (sum int) {
	for _, n := range list {
		sum += n
	}
	return sum
}

// Offset depends on a global.
func Offset(n int) int { return n + Global }

// Same returns its argument, so a pointer comes back as an alias.
func Same[T any](v T) T { return v }

// Set writes through p.
func Set[T any](p *T, v T) { *p = v }

// SetIfOdd only sometimes writes through p.
func SetIfOdd(p *int, v int) {
	if v%2 != 0 {
		*p = v
	}
}

// Keep saves p for [Poke].
func Keep(p *int) { Kept = p }

// Poke reads and writes the variable that was kept.
func Poke() {
	if Kept != nil {
		Emit(*Kept)
		*Kept += 3
	}
}

// Register saves f for [Fire].
func Register(f func() int) { hook = f }

// Fire calls the registered function, unless it is the caller.
func Fire() {
	if hook == nil || firing {
		return
	}
	firing = true
	defer func() { firing = false }()
	Emit(hook())
}

// Repeat calls f up to three times, perhaps never.
func Repeat(n int, f func()) {
	for range n & 3 {
		f()
	}
}

// Try calls f and survives its panic.
func Try(f func()) {
	defer Swallow()
	f()
}

// Swallow stops a panic when it is deferred.
func Swallow() { Emit(recover() != nil) }

// Rescue stops a panic when it is deferred, and then writes through p.
func Rescue(p *int) {
	if recover() != nil {
		*p += 100
	}
}

// Die never returns.
func Die() { panic("die") }

// Quit never returns, and no recover can stop it.
func Quit() { runtime.Goexit() }

// DieIf looks like [Die] but may return.
func DieIf(cond bool) {
	if cond {
		Die()
	}
}

// Survive ends in a panic and yet returns.
func Survive() {
	defer Swallow()
	panic("survived")
}

// Lenient is like a fake of testing.TB: its Fatal returns.
var Lenient interface{ Fatal() } = lenient{}

type lenient struct{}

func (lenient) Fatal() { Emit("fatal") }

// GiveUp ends in a call that is assumed not to return, and returns.
func GiveUp() { Lenient.Fatal() }

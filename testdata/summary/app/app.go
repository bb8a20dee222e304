// Package app sees what facts carry from lib and, through it, from deep.
package app

import "example.test/lib"

var (
	_ = lib.Crash             // claims: never returns
	_ = lib.Key               // claims: self-contained
	_ = lib.Apply             // claims: *f
	_ = lib.Hidden().Peek     // claims: repeatable; *h; h r(n) w()
	_ = lib.Deep().Add        // claims: *c; c r(N) w(N)
	_ = new(lib.Outer).Reset  // claims: *b; b r() w(b)
	_ = new(lib.Box[int]).Get // claims: repeatable; *b; b r(v) w()
	_ = lib.Getter.Get
	_ = lib.Unknown
)

const (
	_ = lib.Narrow + len(lib.Pair{})
	_ = lib.Wide         // claims: unportable
	_ = len(lib.Block{}) // claims: unportable
	_ = ^lib.Word(0)     // claims: unportable
)

type T struct {
	n   int
	box lib.Box[string]
}

func quit()      { lib.Crash() }                 // claims: never returns
func fill(t *T)  { t.box.Set("") }               // claims: *t; t r() w(box)
func apply(t *T) { lib.Apply(func() { t.n++ }) } // claims: t r(n) w(n)
func leak(t *T)  { lib.Unknown(func() { t.n++ }) }

package lib

import "example.test/deep"

const (
	Wide   = deep.Bits == 64
	Narrow = 8
)

type (
	Block [deep.Bits]byte
	Pair  [2]byte
)

func Crash()              { panic("x") }
func Key(n int) int       { return n * n }
func Deep() *deep.Counter { return nil }
func Hidden() *hidden     { return nil }
func Apply(f func())      { f() }
func Unknown(f func())    { keep = f; _ = recover(); keep() }
func private()            {}

var keep func()

type hidden struct{ n int }

func (h *hidden) Peek() int { return h.n }
func (h *hidden) poke()     {}

type unreachable struct{}

func (unreachable) Never() {}

type base struct{ a, b int }

func (b *base) Reset() { b.b = 0 }

type Outer struct{ base }

type Box[T any] struct {
	n int
	v T
}

func (b *Box[T]) Get() T  { return b.v }
func (b *Box[T]) Set(v T) { b.v = v }

type Getter interface{ Get() int }

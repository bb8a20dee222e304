// Package p holds syntax that the generator does not write.
package p

import "unsafe"

type (
	empty        struct{}
	node[T any]  struct{ next *node[T] }
	alias[T any] = map[string]T
	flag         bool
	number       interface{ ~int | ~float64 | ~complex128 }
	embeds       struct {
		*node[int]
		error
		_ int
		empty
	}
)

var initial = func() (n int) { n++; return }()

func external(int) int

func init() { var _, _ = 1, 2 }

func _(_ int, _ ...string) (_ int, _ error) { return }

func (*node[_]) blank() {}

func (n node[T]) generic(zero T) (out T) {
	out, n.next = zero, nil
	return
}

func cores[S ~[]E | ~[2]E, E number, C ~chan E, F ~func(func(E) bool)](s S, c C, f F) (sum E) {
	for e := range f {
		defer func() { sum += e + s[0] }()
		c <- s[1] * s[1]
	}
	return
}

func odd(e embeds, f flag, c chan [0]int, m alias[[2]empty]) {
	var z complex64
	(z) = (z + 1i) * (z + 1i)
	for (m["a"]) = range func(func([2]empty) bool) {} {
	}
	for range c {
	}
	switch f := f; f {
	case !f, f && true:
		goto end
	}
	switch e.error.(type) {
	}
	e.next, e.empty = e.next.next, struct{}{}
	go print(unsafe.Sizeof(z), *(*int)(unsafe.Pointer(&z)), len([1]int{}))
	defer recover()
	defer panic(embeds.Error)
	select {}
end:
	for {
	}
}

package harm

import (
	"io"
	"unsafe"

	"checks/lib"
)

type config struct {
	name string
	meta struct{ labels map[string]int }
}

func kinds(n int) {
	var p *int
	var node, receiver *lib.Node
	var m map[int]int
	var call func()
	var closer io.Closer
	var list []int
	var boxed any
	var in, out, ended chan int
	var zero int
	lib.Use(*p)             // want `p is always nil here, so \*p panics`
	node.Value = 1          // want `node is always nil here, so node.Value panics`
	lib.Use(receiver.Get()) // want `receiver is always nil here, so Get panics on it`
	m[n]++                  // want `the assignment to m\[n\] panics`
	call()                  // want `calling it panics`
	defer closer.Close()    // want `calling its method Close panics`
	lib.Use(list[n])        // want `list\[n\] panics`
	lib.Use(boxed.(int))    // want `boxed.\(int\) panics`
	lib.Use(<-in)           // want `receiving from it blocks for ever`
	out <- 1                // want `sending on it blocks for ever`
	close(ended)            // want `closing it panics`
	lib.Use(n % zero)       // want `zero is always 0 here`
}

func once() {
	var m map[int]int
	m[1] = 1 // want `m is always nil`
	m[2] = 2
}

func result() (m map[int]int) {
	m[1] = 1 // want `m is always nil`
	return
}

func fields() {
	var bare config
	bare.meta.labels["a"] = 1 // want `bare.meta.labels is always nil`
	literal := config{name: "b"}
	literal.meta.labels["a"] = 1 // want `literal.meta.labels is always nil`
	var made config
	made.meta.labels = map[string]int{}
	made.meta.labels["a"] = 1
}

func captured() int {
	var reply chan int
	go func() { reply <- 1 }()
	return <-reply // want `reply is always nil`
}

func onlyInClosure() func() {
	var seen map[int]bool
	return func() { seen[1] = true } // want `seen is always nil`
}

func harmless(i int, ratio float64) {
	var list []int
	var m map[int]int
	var node *lib.Node
	var off chan int
	var nothing float64
	var table [4]int
	var index int
	for _, x := range list {
		lib.Use(x, list[0])
	}
	for k := range m {
		m[k] = 0
	}
	if len(list) > 0 || node != nil {
		lib.Use(list[0], node.Value)
	}
	select {
	case <-off:
	default:
	}
	lib.Use(append(list[:0], 1), m[i], node.Len(), ratio/nothing, table[index])
}

func setElsewhere(decode func(any)) int {
	var byAddress, byClosure *lib.Node
	decode(&byAddress)
	decode(func() { byClosure = new(lib.Node) })
	return byAddress.Value + byClosure.Value
}

func recursive() int {
	var depth func(*lib.Node) int
	depth = func(n *lib.Node) int { return depth(n.Next) }
	return depth(nil)
}

func zeroOfTypeParameter[T interface{ Name() string }]() string {
	var zero T
	return zero.Name()
}

func wanted(expectPanic func(func())) {
	var p, q *int
	_ = *p
	expectPanic(func() { lib.Use(*q) })
}

func onlyTheType[T any]() (size uintptr) {
	var p *T
	var table *[4]int
	for i := range *table {
		size += uintptr(i)
	}
	return size + unsafe.Sizeof(*p)
}

func (c *config) rename() { c.name = "other" }

func waitsForEver() {
	var exit chan bool
	<-exit
}

// Package lib is called by the fixtures, so that summaries have to cross packages.
package lib

var (
	Sink    any
	Changed = make(chan bool)
	failure error
)

// Use may do anything, as far as its callers can tell.
func Use(values ...any) { Sink = values; Changed <- true }

func Pick() bool        { return Sink != nil }
func Number() int       { Sink = 1; return 1 }
func Try() error        { Sink = 2; return failure }

func Load() (int, error) { return Number(), Try() }

func Quit() { panic("quit") }

func Seq(yield func(int) bool) {
	for yield(Number()) {
	}
}

type Node struct {
	Next  *Node
	Value int
}

func (n *Node) Get() int { return n.Value }

func (n *Node) Len() int {
	if n == nil {
		return 0
	}
	return 1 + n.Next.Len()
}

func Sum(xs []int) (total int) {
	for _, x := range xs {
		total += x
	}
	return total
}

func Fill(p *int) { *p = Number() }
func Keep(p *int) { Sink = p }

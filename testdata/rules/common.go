// Package rules has each rule's example, written out. A comment "held by CHECK/RULE"
// marks the line of a finding that only that rule keeps back.
package rules

type T struct{ n, x, y int }

func (t *T) Run() { t.n++ }

var (
	use   func(...any)
	count func() int
	ok    func() bool
	try   func() error
	load  func() *T
)

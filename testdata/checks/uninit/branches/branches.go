package branches

import (
	"fmt"

	"checks/lib"
)

func oneArm(set bool, n int) int {
	var p *int
	if set {
		p = &n
	}
	return *p // want `p is nil here when set is false, so \*p panics`
}

func divide(total int, parts []int) int {
	n := 0
	if len(parts) > 0 {
		n = len(parts)
	}
	return total / n // want `n is 0 here when len\(parts\) > 0 is false`
}

func noCase(mode string, a, b func()) {
	var run func()
	switch mode {
	case "a":
		run = a
	case "b":
		run = b
	}
	run() // want `when no case of the switch on line 27 matches`
}

func forgottenCase(mode string, a func()) {
	var run func()
	switch mode {
	case "b":
		lib.Use()
	default:
		run = a
	}
	run() // want `when mode == "b", so calling it panics`
}

func search(nodes []*lib.Node, value int) *lib.Node {
	var found *lib.Node
	for _, n := range nodes {
		if n.Value == value {
			found = n
			break
		}
	}
	return found.Next // want `when the loop on line 49 runs to its end`
}

func firstPass(nodes []*lib.Node) {
	var previous *lib.Node
	for _, n := range nodes {
		previous.Next = n // want `previous is nil here on the loop's first pass`
		previous = n
	}
}

func laterPasses(nodes []*lib.Node) {
	var previous *lib.Node
	for i, n := range nodes {
		if i > 0 {
			previous.Next = n
		}
		previous = n
	}
}

func lazily(keys []int) (m map[int]bool) {
	for _, k := range keys {
		if m == nil {
			m = map[int]bool{}
		}
		m[k] = true
	}
	return m
}

func flag(n int) int {
	var p *int
	have := false
	if lib.Pick() {
		p, have = &n, true
	}
	if !have {
		return 0
	}
	return *p
}

func testedTwice(count bool) {
	var m map[int]int
	if count {
		m = map[int]int{}
	}
	if count {
		m[1]++
	}
}

func ruledOutEarlier(a, b *lib.Node) int {
	if a == nil && b == nil {
		return 0
	}
	var n *lib.Node
	if a != nil {
		n = a
	} else if b != nil {
		n = b
	}
	return n.Value
}

func ranges(x int, a, b func()) {
	var run func()
	if x < 0 {
		run = a
	} else if x == 0 || x > 0 {
		run = b
	}
	run()
}

func neverReturns(a func()) {
	var run func()
	if lib.Pick() {
		run = a
	} else {
		lib.Quit()
	}
	run()
}

func asserted(require func(bool)) int {
	var n *lib.Node
	if lib.Pick() {
		n = new(lib.Node)
	}
	require(n != nil)
	return n.Value
}

type side int

const (
	left side = iota
	right
)

func everyConstant(s side, a, b func()) {
	var run func()
	switch s {
	case left:
		run = a
	case right:
		run = b
	}
	run()
}

func knownImplementations(s fmt.Stringer) {
	var run func()
	switch s.(type) {
	case nil, interface{ Run() }:
		run = lib.Quit
	}
	run()
}

func knownData(nodes []*lib.Node, choose func([]*lib.Node) int) int {
	value := choose(nodes)
	var found *lib.Node
	for _, n := range nodes {
		if n.Value == value {
			found = n
			break
		}
	}
	return found.Value
}

func number() int {
	var n int
	if lib.Pick() {
		n = 1
	}
	return n
}

type suit int

const (
	noSuitKnown suit = iota - 1
	clubs
	hearts
	spades
	diamonds
)

func forgottenConstant(s suit, a func()) {
	var run func()
	switch s {
	case noSuitKnown, clubs, hearts, spades:
		run = a
	}
	run() // want `when no case of the switch`
}

func fewOfMany(s suit, a func()) {
	var run func()
	switch s {
	case clubs:
		run = a
	}
	run()
}

func fatalByName(logger interface{ Fatalf(string) }, a func()) {
	var run func()
	if lib.Pick() {
		run = a
	} else {
		logger.Fatalf("no way to run")
	}
	run()
}

type graph struct{ nodes []*lib.Node }

func (g *graph) root() int {
	var root *lib.Node
	for _, n := range g.nodes {
		if n.Next == nil {
			root = n
			break
		}
	}
	return root.Value
}

func loopMayBeEmpty(n int) int {
	var total, count int
	for i := range n {
		total, count = total+i, count+1
	}
	return total / count
}

func counterFor(kind string, reads, writes *int) {
	var counter *int
	if kind == "read" {
		counter = reads
	} else if kind == "write" {
		counter = writes
	}
	*counter++
}

func CounterFor(kind string, reads, writes *int) {
	counterFor("read", reads, writes)
	var counter *int
	switch kind {
	case "read":
		counter = reads
	case "write":
		counter = writes
	}
	*counter++ // want `counter is nil here when no case`
}

func chainOfAssertions(loader any) int {
	var node *lib.Node
	if l, ok := loader.(interface{ Load() *lib.Node }); ok {
		node = l.Load()
	} else if l, ok := loader.(interface{ Read() *lib.Node }); ok {
		node = l.Read()
	}
	return node.Value
}

const stageFirst, stageLast = 1, 2

func EnumerationWithoutAType(stage int, a, b *int) {
	var counter *int
	switch stage {
	case stageFirst:
		counter = a
	case stageLast:
		counter = b
	}
	*counter++
}

func OneOfTheConditionsHolds(a, b *int) {
	var counter *int
	switch {
	case a != nil:
		counter = a
	case b != nil:
		counter = b
	}
	*counter++
}

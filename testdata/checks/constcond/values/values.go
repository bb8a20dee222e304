// Package values has comparisons that are constant although no branch tests
// them, and conditions that their own form decides.
package values

type fault struct{ code int }

func (*fault) Error() string { return "fault" }

func stale(first, second func() error) bool {
	err := first()
	if err != nil {
		return false
	}
	second()
	return err == nil // want `err == nil is always true: err is nil after the test on line 11`
}

func neverCounted(items []int) bool {
	count := 0
	for range items {
		println()
	}
	return count > 0 // want `count > 0 is always false: count is 0 from its declaration on`
}

func pointerInInterface(run func() *fault) bool {
	var err error = run()
	return err == nil // want `err == nil is always false: the interface holds a \*values.fault`
}

func pointerInInterfaceTested(run func() *fault) {
	var err error = run()
	if err != nil { // want `the interface holds a \*values.fault`
		println()
	}
}

func lastOperandTwice(a, b int) bool {
	return a > b && a > b // want `this operand is written twice`
}

type size struct{ w, h int }

func itself(a, b *size, x float64, v any, next func() int) bool {
	if a.w == a.w { // want `a.w == a.w is always true: both sides are the same expression`
		println()
	}
	if x != x || v != v || next() == next() {
		println()
	}
	return b.h < b.h // want `b.h < b.h is always false`
}

func lateTest(s *size) int {
	w := s.w
	if s == nil { // want `s == nil is always false: s is dereferenced on line 55, which panics first if it is nil`
		return 0
	}
	return w
}

func wrongOrder(s *size) bool {
	return s.w > 0 && s != nil // want `s != nil is always true: s is dereferenced`
}

func dereferencedOnOnePath(s *size, wide bool) bool {
	if wide {
		println(s.w)
	}
	return s == nil
}

type list struct{ next *list }

func assignedSince(l *list) (n int) {
	for l = l.next; l != nil; l = l.next {
		n++
	}
	return n
}

func onlyTheTypeIsUsed(a *[4]int) bool {
	for range *a {
		println()
	}
	return a == nil
}

func spelledOut(mode int) bool {
	if mode == 1 {
		return mode != 2
	}
	return false
}

func readBack(s *size) {
	s.w = 1
	if s.w != 1 {
		println()
	}
}

func validate(n int) error {
	var f *fault
	if n < 0 {
		f = &fault{n}
	}
	return f
}

func alwaysFails() error { return &fault{} }

func pointerFromCallee(n int) bool {
	if err := validate(n); err != nil { // want `err != nil is always true: validate returns a nil pointer inside the interface`
		println()
	}
	if err := alwaysFails(); err != nil {
		println()
	}
	return validate(n) == nil // want `validate\(n\) == nil is always false`
}

func farBelow(s *size) {
	println(s.w)
	println(1)
	println(2)
	println(3)
	println(4)
	println(5)
	if s != nil {
		println(s.h)
	}
}

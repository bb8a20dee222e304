package conditions

import (
	"runtime"
	"strconv"

	"checks/lib"
)

func flagNeverSet(xs []int) int {
	found := false
	for _, x := range xs {
		lib.Use(x)
	}
	if !found { // want `!found is always true: found is false from its declaration on, and nothing assigns it`
		lib.Use()
	}
	if found {
		return 1
	}
	return 0
}

func staleError() error {
	err := lib.Try()
	if err != nil {
		return err
	}
	lib.Try()
	if err != nil { // want `err != nil is always false: err is nil after the test on line 26`
		return err
	}
	return nil
}

func staleOK(m map[int]int) int {
	a, ok := m[1]
	if !ok {
		return 0
	}
	b, _ := m[2]
	if !ok { // want `!ok is always false`
		return 0
	}
	return a + b
}

func resetEachPass() {
	for lib.Pick() {
		tries := 0
		tries++
		if tries > 3 { // want `tries > 3 is always false: tries is 1`
			return
		}
	}
}

func firstEachPass() {
	for lib.Pick() {
		first := true
		if first { // want `first is always true`
			lib.Use()
		}
		first = false
	}
}

func pathsAgree() int {
	x, y := 2, 3
	if lib.Pick() {
		y = 5 - x
	}
	if x*y == 6 { // want `x is 2 and y is 3`
		return 1
	}
	return 0
}

func sameTestAgain(a, b int) int {
	if a < b {
		return 1
	} else if b > a { // want `b > a is always false: it was already tested on line 80`
		return 2
	}
	return 0
}

func impossibleCase(n int) {
	if n == 0 {
		return
	}
	switch n {
	case 1:
		lib.Use(1)
	case 0: // want `n == 0 is always false: n is not 0 after the test on line 89`
		lib.Use(0)
	}
}

func typedNil(node *lib.Node) int {
	var boxed any = node
	lib.Use()
	if boxed == nil { // want `boxed == nil is always false`
		return 0
	}
	return 1
}

func pathsDiffer() bool {
	x := 1
	if lib.Pick() {
		x = 2
	}
	if x == 1 {
		return true
	}
	return false
}

func laterPass(xs []int) {
	first := true
	for range xs {
		if first {
			first = false
		}
	}
}

func setElsewhere(do func(func()), parse func(*bool)) {
	byClosure, byAddress, byIterator := false, false, false
	do(func() { byClosure = true })
	parse(&byAddress)
	for range lib.Seq {
		byIterator = true
	}
	if byClosure || byAddress || byIterator {
		lib.Use()
	}
}

func memoryChanges(n *lib.Node, lock func()) int {
	if n.Next == nil {
		lock()
		if n.Next == nil {
			return 0
		}
	}
	return 1
}

const logging = false

func targets() {
	windows, bits, loud, shift := runtime.GOOS == "windows", strconv.IntSize, logging, 40
	mode := 0
	if runtime.GOARCH == "arm" {
		mode = 1
	}
	if windows || bits == 32 || loud || mode == 1 || 1<<shift == 0+shift-40 {
		lib.Use()
	}
}

func notANumber(f float64) int {
	if f < 1 {
		return 0
	}
	if f >= 1 {
		return 1
	}
	return 2
}

func harmless(ready bool, n int) int {
	debug := false
	if ready {
		return 1
	} else if !ready && n > 0 {
		lib.Use()
	}
	if ready {
		panic("unreachable")
	}
	if debug {
		lib.Use()
	}
	return 0
}

func series() (text string) {
	comma := false
	if lib.Pick() {
		if comma {
			text += ","
		}
		comma = true
	}
	if comma {
		text += ","
	}
	return text
}

func leftToOthers() {
	var err error
	if lib.Pick() {
		err := lib.Try()
		lib.Use(err)
	}
	if err != nil {
		return
	}
	for i, j := 0, 0; i < 3; j++ {
		lib.Use(j)
	}
}

func operandTwice(a, b lib.Node) {
	if a.Value == b.Value && a.Value == b.Value { // want `a.Value == b.Value is always true`
		lib.Use()
	}
}

func onlyTheInnerErrorIsSet() error {
	var err error
	if err := lib.Try(); err != nil {
		return err
	}
	if err != nil { // want `err != nil is always false`
		return err
	}
	return nil
}

const maxTries = 3

func neverRunDown() bool {
	left := maxTries
	for lib.Pick() {
		if left == 0 { // want `left is 3`
			return false
		}
	}
	return true
}

func settings() int {
	limit := maxTries
	lib.Use()
	if limit > 5 {
		limit = 5
	}
	return limit
}

func mapNeverMade(keys []int) {
	var seen map[int]bool
	for _, k := range keys {
		if !seen[k] {
			seen[k] = true
		}
	}
}

func chosenValues(mode string) {
	newlines := 2
	lib.Use(mode, newlines)
	mode = "title"
	if newlines == 2 {
		lib.Use(1)
	}
	if mode != "title" {
		lib.Use(2)
	}
}

func triesNeverCounted() {
	tries := 3
	for lib.Pick() {
		if tries == 0 { // want `tries == 0 is always false`
			return
		}
	}
}

func lastRangeSpelledOut(seconds, hour int) string {
	if seconds < hour {
		return "minutes"
	}
	if seconds >= hour {
		return "hours"
	}
	return ""
}

const noAlignment, skipAlignment = "", ""

func twoNamesForOneValue(align string) {
	if align != noAlignment && align != skipAlignment {
		lib.Use(align)
	}
}

func optionThatIsOn(url string) {
	fetchSize := true
	lib.Use(url)
	if fetchSize {
		lib.Use(1)
	}
}

func failureAsAValue() (bool, error) {
	if err := lib.Try(); err != nil {
		return err != nil, err
	}
	return false, nil
}

func lastCaseOfABoolean(x, y int) int {
	switch x < y {
	case true:
		return -1
	case false:
		return 1
	}
	return 0
}

func loopLeftByReturn(tasks chan int) {
	defer lib.Use()
	for ok := true; ok; {
		if _, ok = <-tasks; !ok {
			return
		}
	}
}

func failureSpelledOut(tries int) {
	for range tries {
		err := lib.Try()
		if err == nil {
			continue
		}
		if tries > 9 {
			return
		}
		if err != nil {
			lib.Use(err)
		}
	}
}

const (
	shortCode = "jpn"
	longCode  = "jpn"
)

func equalConstants(code string) int {
	if code == shortCode {
		return 1
	}
	if code == longCode {
		return 1
	}
	return 0
}

func equalConstantsInOneChain(code string) int {
	if code == shortCode {
		return 1
	} else if code == longCode { // want `code == longCode is always false`
		return 2
	}
	return 0
}

func followsFromAnOperand(n int) error {
	if err := lib.Try(); err != nil || n != n { // want `n != n is always false`
		if err == nil {
			lib.Use(n)
		}
		return err
	}
	return nil
}

func negatedFlagOfALoop() {
	done := false
	for !done { // loopinvariant's
		if lib.Pick() {
			break
		}
	}
}

func everyBranchHasSetIt(kind int) (*int, bool) {
	var p *int
	if kind > 0 {
		p = new(int)
	} else {
		p = &kind
	}
	if p == nil {
		return nil, false
	}
	return p, true
}

func twoOperandsOfOneCondition(fuzzy, indexed bool) {
	if fuzzy || indexed {
		return
	}
	if fuzzy || indexed { // want `^fuzzy is always false`
		lib.Use()
	}
}

package exits

import (
	"log"
	"os"
	"runtime"
	"testing"
)

func panics()              { panic("x") }       // claims: never returns
func exit()                { os.Exit(1) }       // claims: never returns
func fatal(l *log.Logger)  { l.Fatalf("x") }    // claims: never returns
func logPanic()            { log.Panicln() }    // claims: never returns
func goexit()              { runtime.Goexit() } // claims: never returns
func skip(t *testing.T)    { t.SkipNow() }      // claims: never returns
func wrapper()             { declaredLater() }  // claims: never returns
func declaredLater()       { exit() }           // claims: never returns
func blocks()              { select {} }        // claims: never returns
func value() int           { exit(); return 0 } // claims: never returns
func inOperand() int       { return value() }   // claims: never returns
func generic[T any](v T)   { panic(v) }         // claims: never returns
func instance()            { generic[int](1) }  // claims: never returns
func skipped(t *testing.T) { t.Skipped() }
func shortCut(b bool) bool { return b && value() > 0 }
func started()             { go exit() }
func onlyMade() func()     { return func() { exit() } }
func recursive()           { recursive() }

func shadowed() {
	panic := func(string) {}
	panic("x")
}

func endless(c chan int) { // claims: never returns
	for {
		select {
		case <-c:
			break
		default:
			continue
		}
	}
}

func whileTrue() { // claims: never returns
	for true {
	}
}

func breaksOut(c chan int) {
outer:
	for {
		switch <-c {
		case 0:
			break outer
		}
	}
}

func jumpsOut(b bool) {
	if b {
		goto end
	}
	panic("x")
end:
}

func bothArms(b bool) { // claims: never returns
	if b {
		exit()
	} else {
		panics()
	}
}

func everyCase(n int) { // claims: never returns
	switch n {
	case 0:
		fallthrough
	default:
		exit()
	case 1:
		panics()
	}
}

func noDefault(n int) {
	switch n {
	case 0:
		exit()
	}
}

func emptyRange(s []int) {
	for range s {
		exit()
	}
}

func returnsFromIterator(seq func(func() bool)) {
	for range seq {
		return
	}
	exit()
}

func onOtherTargets() {
	if runtime.GOOS != "plan9" {
		panic("x")
	}
}

const forever = runtime.GOOS != "plan9"

func loopsOnOtherTargets() {
	for forever {
	}
}

func rescue() { _ = recover() }
func tidy()   {}

func recovers() {
	defer func() { _ = recover() }()
	panics()
}

func recoversByName() {
	defer rescue()
	panics()
}

func mayRecover(f func()) {
	defer f()
	panics()
}

func cannotRecover(c chan int) { // claims: never returns
	defer tidy()
	defer close(c)
	defer func() { tidy() }()
	panics()
}

// These call one another, and the first to be met is the one that panics.
func fail(n int) { // claims: never returns
	describe(n)
	panic(n)
}

func describe(n int) {
	if n < 0 {
		unexpected()
	}
}

func unexpected() { fail(0) } // claims: never returns

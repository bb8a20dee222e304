package recovery

import (
	"sync"

	"checks/lib"
)

func swallow() { _ = recover() }

func fallback(a, b int) (q int) {
	defer swallow()
	q = -1
	return a / b
}

func unknownDefer(cleanup func()) (word string) {
	word = "failed"
	defer cleanup()
	lib.Use(lib.Try())
	return "done"
}

func nothingCanPanic() (word string) {
	defer swallow()
	word = "failed" // want `assigned to word`
	word = "done"
	return
}

func panicsBeforeDefer(job func()) (word string) {
	word = "failed" // want `assigned to word`
	job()
	word = "done"
	defer swallow()
	return
}

func cannotRecover(mu *sync.Mutex) (err error) {
	defer mu.Unlock()
	err = lib.Try() // want `the error assigned to err`
	err = lib.Try()
	return
}

func localIsLost(job func()) {
	defer swallow()
	n := 1 // want `assigned to n`
	job()
	n = 2
	lib.Use(n)
}

// Package faults has one fault of each kind, each beside its mend. Its tests make them happen.
package faults

import "sync"

func Timeout(work func() int, stop <-chan bool) int {
	result := make(chan int)
	go func() {
		result <- work() // want `this send may block for ever, and its goroutine with it: result has no buffer, and its only receiver can return on line 15`
	}()
	select {
	case n := <-result:
		return n
	case <-stop:
		return 0
	}
}

func TimeoutMended(work func() int, stop <-chan bool) int {
	result := make(chan int, 1)
	go func() { result <- work() }()
	select {
	case n := <-result:
		return n
	case <-stop:
		return 0
	}
}

func produce(work func() int, out chan<- int) {
	out <- work() // want `this send may block for ever`
}

func EarlyReturn(work func() int, isValid func() bool) int {
	result := make(chan int)
	go produce(work, result)
	if !isValid() {
		return 0
	}
	return <-result
}

func EarlyReturnMended(work func() int, isValid func() bool) int {
	if !isValid() {
		return 0
	}
	result := make(chan int)
	go produce(work, result)
	return <-result
}

func SkippedDone(work func() int) {
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		if work() < 0 {
			return // want `the goroutine may end here without wg.Done\(\), so that Wait never returns`
		}
		work()
		wg.Done()
	}()
	wg.Wait()
}

func SkippedDoneMended(work func() int) {
	var wg sync.WaitGroup
	wg.Add(1)
	go func() {
		defer wg.Done()
		if work() >= 0 {
			work()
		}
	}()
	wg.Wait()
}

func LateAdd(work func() int) {
	var wg sync.WaitGroup
	go func() {
		wg.Add(1) // want `Wait may return before this Add has run`
		defer wg.Done()
		work()
	}()
	wg.Wait()
}

func ClosedTwice(done chan bool, failed bool) {
	if failed {
		close(done)
	}
	close(done) // want `done may be closed twice, which panics: line 89 has closed it`
}

func ClosedAndDeferred(done chan bool, failed bool) {
	defer close(done)
	if failed {
		close(done) // want `the deferred call on line 95 closes it too`
	}
}

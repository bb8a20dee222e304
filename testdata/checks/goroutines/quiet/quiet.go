// Package quiet has correct code that looks like the faults.
package quiet

import (
	"sync"
	"time"
)

func ReceivesAfterStop(work func() int, stop <-chan bool, cancel func()) int {
	result := make(chan int)
	go func() { result <- work() }()
	select {
	case n := <-result:
		return n
	case <-stop:
		cancel()
		return <-result
	}
}

func OneReceiveForEach(jobs []func() int) (sum int) {
	result := make(chan int)
	for _, job := range jobs {
		go func() { result <- job() }()
	}
	for range jobs {
		sum += <-result
	}
	return sum
}

func HandedOn(work func() int, later chan<- chan int, now bool) int {
	result := make(chan int)
	go func() { result <- work() }()
	if now {
		return <-result
	}
	later <- result
	return 0
}

func EitherAnswer(work func() (int, error)) (int, error) {
	result, failure := make(chan int), make(chan error)
	go func() {
		if n, err := work(); err != nil {
			failure <- err
		} else {
			result <- n
		}
	}()
	select {
	case n := <-result:
		return n, nil
	case err := <-failure:
		return 0, err
	}
}

func BehindFlag(done chan bool, early bool, work func()) {
	if early {
		close(done)
	}
	work()
	if !early {
		close(done)
	}
}

type Signal struct{ c chan bool }

func (s *Signal) renew() { s.c = make(chan bool) }

func (s *Signal) Twice() {
	close(s.c)
	s.renew()
	close(s.c)
}

func Recovered(done chan bool, failed bool) {
	defer func() { _ = recover() }()
	if failed {
		close(done)
	}
	close(done)
}

func DoneHandedOn(wg *sync.WaitGroup, isBusy func() bool) {
	wg.Add(1)
	go func() {
		if isBusy() {
			time.AfterFunc(time.Second, wg.Done)
			return
		}
		wg.Done()
	}()
}

func AddsChildren(wg *sync.WaitGroup, child func()) {
	wg.Add(1)
	go func() {
		wg.Add(1)
		defer wg.Done()
		go func() { defer wg.Done(); child() }()
	}()
}

func Handshake(wg *sync.WaitGroup, work func()) {
	counted := make(chan bool)
	go func() {
		wg.Add(1)
		defer wg.Done()
		close(counted)
		work()
	}()
	<-counted
	wg.Wait()
}

var helpers sync.WaitGroup

func help(stop chan bool) {
	defer helpers.Done()
	<-stop
}

func serve(wg *sync.WaitGroup, work func()) {
	if wg != nil {
		defer wg.Done()
	}
	work()
}

func Start(stop chan bool, work func()) {
	helpers.Add(2)
	go help(stop)
	go serve(&helpers, work)
}

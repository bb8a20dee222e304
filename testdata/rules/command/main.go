package main

var (
	serve func() error
	stop  chan bool
)

func main() {
	c := make(chan error)
	go func() { c <- serve() }() // held by goroutines/main
	select {
	case <-c:
	case <-stop:
	}
}

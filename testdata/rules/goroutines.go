package rules

func closesTwice(c chan int) {
	defer func() { recover() }()
	close(c)
	close(c) // held by goroutines/recovered
}

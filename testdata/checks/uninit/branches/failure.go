package branches

import "fmt"

func orPanic(err error) {
	if err != nil {
		panic(err)
	}
}

func setOrFail(n int) int {
	var p *int
	if n > 0 {
		p = &n
	} else {
		orPanic(fmt.Errorf("%d is too small", n))
	}
	return *p
}

package assumed

import (
	"errors"
	"fmt"
	"net/http"
	"os"
)

func orExit(err error) {
	if err != nil {
		fmt.Println(err)
		os.Exit(1)
	}
}

func newErrorForHelper(url string) string {
	resp, err := http.Get(url)
	if err != nil {
		orExit(errors.New("no network"))
	}
	defer resp.Body.Close()
	return resp.Status
}

func literalErrorForHelper(name string) int64 {
	info, err := os.Stat(name)
	if err != nil {
		orExit(&os.PathError{Path: name})
	}
	return info.Size()
}

func newErrorForClosure(value any) int {
	check := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	n, ok := value.(*int)
	if !ok {
		check(errors.New("no number"))
	}
	return *n
}

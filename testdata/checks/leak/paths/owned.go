package paths

import (
	"embed"
	"io"
)

type tiles struct{ channel chan int }

func (t *tiles) Close() { close(t.channel) }

func generate(n int) *tiles {
	t := &tiles{make(chan int)}
	go func() {
		defer t.Close()
		for i := range n {
			t.channel <- i
		}
	}()
	return t
}

func closedByItsGoroutine() (sum int) {
	t := generate(3)
	for i := range t.channel {
		sum += i
	}
	return sum
}

func embedded(files embed.FS) ([]byte, error) {
	f, err := files.Open("LICENSE")
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(f)
	if err != nil {
		return nil, err
	}
	return text, f.Close()
}

// Package deep is imported by lib alone, so app learns of it only through lib's facts.
package deep

import (
	"errors"
	"os"
	"sync"
)

var Registry sync.Mutex

func Register() {
	Registry.Lock()
	defer Registry.Unlock()
}

func Open(name string) (*os.File, error) { return os.Open(name) }

type Item struct{ N int }

func Find(n int) (*Item, error) {
	switch {
	case n < 0:
		return nil, errors.New("negative")
	case n == 0:
		return nil, nil
	}
	return &Item{n}, nil
}

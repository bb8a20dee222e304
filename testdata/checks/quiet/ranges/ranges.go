// Package ranges has indexes and comparisons that only look wrong.
package ranges

import (
	"log"
	"math"
	"strings"
	"sync"
	"testing"
)

func saysNothing(s []int, i int) int { return s[i] + s[3] }

func sentinelPass(s string) int {
	words := 0
	for i := 0; i <= len(s); i++ {
		if i == len(s) || s[i] == ' ' {
			words++
		}
	}
	return words
}

func prefixes(s string, limit int) {
	for i := 0; i <= len(s); i++ {
		println(s[:i], s[i:])
		if i < limit {
			println(s[i])
		}
	}
}

func oneLonger(n int) []int {
	sums := make([]int, n+1)
	for i := 1; i <= n; i++ {
		sums[i] = sums[i-1] + i
	}
	return sums
}

func pairs(list []string) {
	for i := 0; i < len(list); i += 2 {
		println(list[i], list[i+1])
	}
}

func quads(data []byte) {
	if len(data)%4 != 0 || len(data) < 1 {
		return
	}
	println(data[3])
}

func holeFirst(s []int) int {
	if len(s) == 1 {
		return 0
	}
	if len(s) < 1 {
		return 0
	}
	return s[1]
}

func otherBound(s []int, need int) int {
	if len(s) < need || len(s) < 2 {
		return 0
	}
	return s[2]
}

func flagged(s []int, strict bool) int {
	long := len(s) > 2 && strict
	if len(s) < 2 {
		return 0
	}
	if long {
		return s[2]
	}
	return s[1]
}

func separatorFound(pair string) string {
	if !strings.Contains(pair, ":") {
		return ""
	}
	parts := strings.Split(pair, ":")
	if len(parts) < 2 {
		log.Print("no value")
	}
	return parts[1]
}

type reader struct{ buffer []byte }

func (r *reader) fill() { r.buffer = append(r.buffer, 0) }

func (r *reader) peek() byte {
	if len(r.buffer) == 0 {
		r.fill()
	}
	return r.buffer[0]
}

func extended(s []byte, n int) []byte {
	if len(s) < n {
		s = s[:n]
	}
	return s
}

func stops(t testing.TB, s, u []int) int {
	if len(s) == 0 {
		t.Fatal("empty")
	}
	if len(u) == 0 {
		log.Fatal("empty")
	}
	return s[0] + u[0]
}

func emptyLoop(s []int, text string) {
	if len(s) == 0 || text == "" {
		println("empty")
	}
	for range s {
		println(s[0])
	}
	for range text {
		println(text[0])
	}
}

func overflows(a, b int64, size uint32) bool {
	if a < 0 || b < 0 {
		return false
	}
	return a+b < 0 || a > math.MaxInt || int(size) < 0
}

func lockedInRange(mu *sync.Mutex, n int) {
	mu.Lock()
	if n > 10 {
		mu.Unlock()
	}
	if n < 20 {
		if n < 11 {
			mu.Unlock()
		}
	}
}

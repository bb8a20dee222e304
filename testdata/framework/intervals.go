package fixture

import (
	"bytes"
	"strings"
)

func counting() {
	i := 0
	for ; i < 10; i++ {
		for j := i; j > 0; j-- {
			see(j) // range: 1 to 9
		}
		see(i) // range: 0 to 9
	}
	see(i) // range: 10
}

func countingWithoutEnd(n int) {
	for i := 0; i < n; i++ {
		see(i) // range: at least 0
	}
	for i := 0; flip(); i++ {
		see(i) // range: unknown
	}
}

func wrapping(b byte, offset, size int64) {
	if b >= 250 {
		see(b + 10)      // range: 4 to 9
		see(b + 3)       // range: unknown
		see(int8(b))     // range: -6 to -1
		see(int(b) + 10) // range: 260 to 265
		see(^b)          // range: 0 to 5
	}
	if offset >= 0 && size >= 0 {
		see(offset+size < 0) // range: unknown
		see(-offset > 0)     // range: false
	}
}

func sizesOfInt(count uint32, short uint16, n int) {
	see(int(count) < 0)   // range: unknown
	see(int64(count) < 0) // range: false
	see(int(short) < 0)   // range: false
	if n > 0 && n <= 1<<30 {
		see(n*2 > 0)        // range: unknown
		see(int64(n)*2 > 0) // range: true
	}
	see(int64(n) > 1<<40) // range: unknown
}

func sizesOfOtherTypes(w targetWord, all []targetWord) {
	see(w > 255)      // range: unknown
	see(len(all) < 0) // range: false
	if w < 10 {
		see(w > 20)   // range: false
		see(w-10 > 0) // range: unknown
	}
}

func operators(n int, u uint64) {
	see(n & 7)               // range: 0 to 7
	see(n % 4)               // range: -3 to 3
	see(u >> 60)             // range: 0 to 15
	see(u < 0)               // range: false
	see(min(max(n, 1), 5))   // range: 1 to 5
	see(n&3 > targetSize+10) // range: unknown
}

func notIntegers[T ~int | ~uint](v T, f float64) {
	if v < 0 && f < 0 {
		see(v > 0)      // range: unknown
		see(f > 0)      // range: unknown
		see(int(f) > 0) // range: unknown
	}
}

func genericLengths[S ~[]int | ~string, M ~[]int | ~map[int]int](s S, m M) {
	if len(s) > 1 && len(m) > 1 {
		see(s) // range: at least 2
		see(m) // range: unknown
	}
}

func lengthsFromTests(s []int, text string, m map[int]int) {
	see(len(s) < 0) // range: false
	see(len(m) < 0) // range: false
	if n := len(s); n-1 > 0 {
		see(s)     // range: at least 2
		see(s[2:]) // range: at least 0
	}
	if len(s) != 0 && len(s) != 1 && len(s) < 4 {
		see(s) // range: 2 to 3
	}
	if s == nil {
		see(s) // range: 0
	} else {
		see(s) // range: at least 0
	}
	if text != "" {
		see(text + "ab") // range: at least 3
	}
	if strings.HasPrefix(text, "0x") {
		see(text)        // range: at least 2
		see(text == "0") // range: false
	}
	if len(m) == 0 {
		m[0] = 1
		see(len(m) == 0) // range: unknown
	}
}

func lengthsFromOperations(n int, text string, raw []byte) {
	var array [4]int
	see(make([]int, 0, n))            // range: 0
	see(make([]int, 3))               // range: 3
	see(append([]int{1, 2}, 3))       // range: 3
	see([]int{targetSize: 1})         // range: unknown
	see(array[:])                     // range: unknown
	see([]byte(text[1:3]))            // range: 2
	see([]rune(text[1:3]))            // range: unknown
	see(strings.Split(text, ","))     // range: at least 1
	see(strings.Split(text, ""))      // range: unknown
	see(strings.SplitN(text, ",", 2)) // range: 1 to 2
	see(strings.SplitN(text, ",", n)) // range: unknown
	see(bytes.Split(raw, []byte{0}))  // range: at least 1
}

type buffer struct{ data []byte }

func differences(s []int, i int, b *buffer) {
	n := len(s)
	if i < n {
		see(i >= len(s))  // range: false
		see(i+1 > len(s)) // range: false
		see(i+1 < len(s)) // range: unknown
		see(len(s)-1 < i) // range: false
	}
	if i+1 < len(s) {
		see(i < len(s)) // range: unknown
	}
	if i <= len(s) && i != n {
		see(i < len(s)) // range: true
	}
	if i < len(b.data) {
		see(i > len(b.data)) // range: false
		work()
		see(i > len(b.data)) // range: unknown
	}
}

func differencesEnd(s []int, i int) {
	if i < len(s) {
		s = s[1:]
		see(i > len(s)) // range: unknown
	}
	if i < len(s) {
		i += 2
		see(i > len(s)) // range: unknown
	}
}

func made(n, i int) {
	s := make([]int, n)
	if i < n && len(s) > 0 {
		see(i < len(s)) // range: true
		n--
		see(n == len(s)) // range: unknown
	}
}

func togetherWithConstants(p *int) {
	i, limit := 0, 5
	if p == nil {
		return
	}
	if p == nil {
		limit = 100
	}
	for ; i < limit; i++ {
		see(i) // range: 0 to 99 | both: 0 to 4
	}
}

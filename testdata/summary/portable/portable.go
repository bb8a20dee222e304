package portable

import (
	"math"
	"math/bits"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"time"
	"unsafe"
)

const (
	onWindows      = runtime.GOOS == "windows"
	derived        = !onWindows
	plain          = 3
	a, b           = plain, bits.UintSize
	allOnes   uint = 0
)

const (
	first = strconv.IntSize << iota
	second
	third = iota
	fourth
)

type (
	words [bits.UintSize / 8]byte
	fixed [plain]byte
)

var (
	perWord words
	table   = [...]int{1, 2}
	sparse  = [...]int{bits.UintSize: 2}
	record  struct {
		loose [b]int
		tight [a]int
	}
)

const (
	_ = 1 << 40
	_ = plain + a + fourth
	_ = math.MaxInt32
	_ = time.Second
	_ = ^uint8(0)
	_ = ^0
	_ = len("abc")
	_ = len(table)
	_ = len(fixed{})
	_ = len(record.tight)

	_ = derived                // claims: unportable
	_ = b                      // claims: unportable
	_ = second                 // claims: unportable
	_ = runtime.Compiler       // claims: unportable
	_ = len(runtime.GOARCH)    // claims: unportable
	_ = math.MaxInt            // claims: unportable
	_ = os.PathSeparator       // claims: unportable
	_ = filepath.Separator     // claims: unportable
	_ = unsafe.Sizeof(0)       // claims: unportable
	_ = 32 << (^uint(0) >> 63) // claims: unportable
	_ = ^allOnes               // claims: unportable
	_ = ^word(0)               // claims: unportable
	_ = debug                  // claims: unportable
	_ = len(perWord)           // claims: unportable
	_ = len(&perWord)          // claims: unportable
	_ = len(sparse)            // claims: unportable
	_ = cap(record.loose)      // claims: unportable
	_ = len(taggedArray)       // claims: unportable
)

func locals(in *[b]int, other fixed) {
	const wide, narrow = strconv.IntSize, 8
	same, buf := in, [narrow]int{}
	const _ = narrow
	const _ = len(other) + len(buf)
	const _ = wide      // claims: unportable
	const _ = len(same) // claims: unportable
}

// A mutex is unlocked and a file is closed where the checks do not see it.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func locks(a int) {
	mu := lib.NewLocker()
	mu.Lock()
	if a > 1 {
		mu.Unlock() // hidden
		return      // refuted: locks
	}
	mu.Unlock()
}

func opens(a int) {
	file, err := lib.Open(a) // refuted: leak
	if err != nil {
		return
	}
	lib.Drain(file)
	file.Close() // hidden
}

func Run(a, b, c int) {
	locks(a)
	opens(b)
}

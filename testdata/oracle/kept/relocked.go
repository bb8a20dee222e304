// A closure locks what is held already. A real mutex blocks there, so the closure's
// unlock does not contradict the claim that the return leaves the mutex locked.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	for i := 0; i < c&3; i++ {
		mu := lib.NewLocker()
		mu.Lock()
		if a == 2 || i > 1 {
			func() {
				mu.Lock()
				defer mu.Unlock()
			}()
		}
		if c > 1 {
			return
		}
		mu.Unlock()
	}
}

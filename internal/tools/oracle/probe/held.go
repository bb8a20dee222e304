package probe

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// Locked checks the state of a mutex, if it is one that counts and a real run would have come this far.
func Locked(claim int, want bool, mutex any) {
	if m, ok := mutex.(*lib.Mutex); ok && !m.Blocked {
		judge(claim, m.Locked == want, "it is not so after %d locks and %d unlocks", m.Locks, m.Unlocks)
	}
}

// LeftLocked checks the mutex in a cell, if one was saved there.
func LeftLocked(claim int, c *Cell) { Locked(claim, true, c.value) }

// StaysOpen returns a function that checks that a file which is passed through it is never closed.
func StaysOpen(claim int) func(*lib.File, error) (*lib.File, error) {
	return func(f *lib.File, err error) (*lib.File, error) {
		if f != nil {
			judge(claim, true, "")
			f.OnClose = func() { judge(claim, false, "it is closed") }
		}
		return f, err
	}
}

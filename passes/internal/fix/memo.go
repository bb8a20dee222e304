package fix

import (
	"runtime"
	"sync"
	"weak"

	"github.com/flowvet/flowvet/passes/internal/check"
)

// memos holds a *function for each check that is running. A check keeps one
// *check.Func for a whole package, and the entry goes when that does.
var memos sync.Map

func memo(fn *check.Func) *function {
	key := weak.Make(fn)
	entry, ok := memos.Load(key)
	if !ok {
		entry = new(function)
		memos.Store(key, entry)
		runtime.AddCleanup(fn, memos.Delete, any(key))
	}
	return entry.(*function)
}

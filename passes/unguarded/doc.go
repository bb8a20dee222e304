// Package unguarded defines an Analyzer that reports data that is used without the mutex that guards it.
//
// # Analyzer unguarded
//
// unguarded: report a field or a variable that is used without the mutex that guards it
//
// Other methods set the hook under the mutex, and this one reads it again too late:
//
//	w.mu.Lock()
//	hook := w.hook
//	w.mu.Unlock()
//	if hook != nil {
//		w.hook(event) // reported
//	}
//
// Mend it by moving the use under the mutex, or by using the copy.
//
// A field's guard is a mutex of its struct that some function holds while it writes
// the field, and likewise for the variables of a package. The check reports:
//
//   - a use where the guard cannot be held, just before the function's own Lock of
//     it or just after its Unlock;
//   - a write under RLock alone, of what another function uses under that mutex;
//   - a goroutine's write just beside its Lock, of what is always read under it;
//   - a captured variable or map that the goroutines of a loop write with no lock;
//   - any use without the guard that a field declares, by //flowvet:guardedby mu, by
//     its model, or by gVisor's +checklocks:mu.
//
// A function holds what its callers in the package hold. Exported functions and
// goroutines start with nothing, and nothing is assumed of a callback. Mutexes
// are told apart by their field, and not by their object. An object is not shared
// in the function that makes it. There is one finding for each function and guard.
package unguarded

// Package locks defines an Analyzer that reports mutexes that are left locked,
// unlocked when they are not locked, or locked again.
//
// # Analyzer locks
//
// locks: report a mutex that is left locked, unlocked when it is not locked, or locked again
//
// One path forgets to unlock:
//
//	s.mu.Lock()
//	if s.closed {
//		return errClosed // reported
//	}
//	s.n++
//	s.mu.Unlock()
//
// Mend it by unlocking on that path too, or with defer s.mu.Unlock().
//
// The check knows sync.Mutex, RWMutex and Locker, other types whose methods have
// those names and do more than set a field, and functions that wrap them, in any
// package. It reports:
//
//   - a return, continue or break that leaves a mutex locked, where other paths unlock it;
//   - an exported method that locks a private mutex which nothing unlocks;
//   - a second unlock, a deferred one included, an unlock after a TryLock that
//     failed, and Unlock after RLock or RUnlock after Lock;
//   - an unlock in an exported function, of a private mutex that no caller can hold;
//   - a second lock, whether direct, deferred or in a callee. A second read lock
//     counts, since it deadlocks once a writer waits between the two. So does a String or
//     Error method that locks, and is reached through fmt or log;
//   - a function that sync.Once.Do runs, and that comes to the same Do again.
//
// Each finding has a path that constant propagation cannot refute, so a lock and
// an unlock under the same condition are silent. Mutexes are told apart by their
// access paths: a.mu is not b.mu. The check looks into closures and method values
// that the function calls or defers. Other calls through function values, and
// through interfaces whose callee is not known, are taken to leave mutexes alone.
//
// There is no safe fix, since any would change what the program does. -unsafe-fixes
// adds a missing unlock.
package locks

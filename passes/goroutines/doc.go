// Package goroutines defines an Analyzer that reports goroutines that stay blocked,
// channels that are closed twice, and wait groups that count wrongly.
//
// # Analyzer goroutines
//
// goroutines: report a goroutine that stays blocked, a second close, or a WaitGroup that counts wrongly
//
// After the timeout nothing receives, so the goroutine never ends:
//
//	result := make(chan int)
//	go func() {
//		result <- work() // reported
//	}()
//	select {
//	case n := <-result:
//		return n, nil
//	case <-ctx.Done():
//		return 0, ctx.Err()
//	}
//
// Mend it by giving the channel a buffer, as in make(chan int, 1).
//
// The check reports:
//
//   - a send outside select, by a goroutine, on an unbuffered channel that only its
//     starter receives from, where that can return without receiving;
//   - a channel that one path closes twice, a deferred close included;
//   - a return that skips the WaitGroup.Done which other paths of a goroutine call;
//   - a goroutine that counts itself with WaitGroup.Add, so that Wait can return before it has.
//
// Each finding has a path that constant propagation cannot refute. A channel or a
// group that goes to other code is left alone.
package goroutines

package lib

// A Seq is an iterator over numbers.
type Seq = func(yield func(int) bool)

// Count yields up to three numbers, perhaps none.
func Count(n int) Seq {
	return func(yield func(int) bool) {
		for i := range n & 3 {
			if !yield(i) {
				return
			}
		}
	}
}

// Meddle is [Count] with effects before each pass and after the last.
func Meddle(n int) Seq {
	return func(yield func(int) bool) {
		defer Poke()
		Count(n)(func(i int) bool {
			Global++
			Poke()
			Fire()
			return yield(i)
		})
	}
}

// Fragile is [Count], but panics at the end even if the body left the loop.
func Fragile(n int) Seq {
	return func(yield func(int) bool) {
		Count(n)(yield)
		DieIf(n&1 != 0)
	}
}

// Stubborn goes on after it is told to stop, which makes the loop panic.
func Stubborn(n int) Seq {
	return func(yield func(int) bool) {
		yield(n)
		yield(n + 1)
	}
}

// Muffle recovers from the body's panic, which makes the loop panic anew.
func Muffle(n int) Seq {
	return func(yield func(int) bool) {
		defer Swallow()
		Count(n)(yield)
	}
}

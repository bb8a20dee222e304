// Package must turns an error that only a fault of flowvet can cause into a
// panic, which the nearest harness reports as an internal failure.
package must

// Get returns value, and panics if err is not nil.
func Get[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Findings under a comment that golangci-lint applies are reported, for it to drop.
package nolint

func f(next func() int) int {
	n := next() // want `\bn\b`
	n = next()  //nolint:flowvet // want `\bn\b`
	n = next()  //nolint // want `\bn\b`
	n = next()  //nolint:ineffassign
	n = next()  //flowvet:ignore deadstore only the last one counts
	n = next()
	return n
}

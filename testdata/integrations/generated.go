// Code generated for this fixture. DO NOT EDIT.

package shop

func Second(next func() int) int {
	n := next()
	n = next()
	return n
}

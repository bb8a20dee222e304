// Package deep is imported only indirectly by app.
package deep

type Counter struct{ Other, N int }

func (c *Counter) Add() { c.N++ }

const Bits = 32 << (^uint(0) >> 63)

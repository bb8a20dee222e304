// Package targets has conditions that are constant only for one build.
package targets

import (
	"runtime"
	"strconv"
	"syscall"
)

func wraps() string {
	var n counter = 1<<31 - 1
	n++
	if n < 0 {
		return "narrow"
	}
	return "wide"
}

func fieldWraps() string {
	var t syscall.Timespec
	t.Sec = 1<<31 - 1
	t.Sec++
	if t.Sec < 0 {
		return "narrow"
	}
	return "wide"
}

func asBound(s string) (string, string) { return s[:strconv.IntSize/32][1:], s[:2][1:] }

func asConverted(v any) (bool, bool) { return v == any(runtime.GOOS), v == any("linux") }

func asLength(word func() [strconv.IntSize]bool) string {
	n := len(word())
	if n == 32 {
		return "narrow"
	}
	return "wide"
}

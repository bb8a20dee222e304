package results

import (
	"strings"
	"testing"
)

func BenchmarkLower(b *testing.B) {
	for range b.N {
		strings.ToLower("A")
	}
}

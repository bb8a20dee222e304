package lsp

import (
	"testing"
)

func TestPositionsAndOffsets(t *testing.T) {
	text := newText([]byte("aé😀b\r\n\xffc\rd\n"))
	for offset, p := range map[int]position{
		0: {0, 0}, 3: {0, 2}, 7: {0, 4}, 8: {0, 5}, 10: {1, 0}, 11: {1, 1}, 13: {2, 0}, 15: {3, 0},
	} {
		if text.position(offset) != p || text.offset(p) != offset {
			t.Errorf("offset %d is at %v, and %v at offset %d", offset, text.position(offset), p, text.offset(p))
		}
	}
	for p, want := range map[position]int{{0, 99}: 8, {99, 0}: 15, {-1, 3}: 0, {1, -1}: 10} {
		if got := text.offset(p); got != want {
			t.Errorf("%v is at offset %d, want %d", p, got, want)
		}
	}
}

package shop

import "testing"

func TestSpan(t *testing.T) {
	width, err := Span("1", "2")
	t.Log(width)
	width, err = Span("1", "3")
	t.Log(width, err)
}

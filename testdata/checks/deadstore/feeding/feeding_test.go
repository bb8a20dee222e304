package feeding

import "testing"

func BenchmarkLoop(b *testing.B) {
	passes := 0
	for b.Loop() {
		passes++
	}
}

func TestSkipped(t *testing.T) {
	name := "a"
	if testing.Short() {
		name = "b" // want `the value assigned to name is never read`
		t.Skip()
	}
	t.Log(name)
}

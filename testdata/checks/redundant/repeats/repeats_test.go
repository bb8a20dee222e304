package repeats

import (
	"strings"
	"testing"
)

func TestSameAgain(t *testing.T) {
	first := strings.ToUpper(t.Name()[:1] + "a")
	name := "a"
	if strings.ToUpper(name) != strings.ToUpper(name) {
		t.Error(first)
	}
}

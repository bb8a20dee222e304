package strict

import (
	"os"
	"testing"
)

func TestFile(t *testing.T) {
	os.Open("f") // want `the result of os.Open is never closed`
}

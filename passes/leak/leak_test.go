package leak_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/leak"
)

func TestDefault(t *testing.T) {
	checktest.RunLarge(t, leak.New(), "./leak/paths")
}

func TestStrict(t *testing.T) {
	checktest.RunLarge(t, checktest.Strict(t, leak.New()), "./leak/strict")
}

package loopinvariant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/loopinvariant"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, loopinvariant.New(), "./loopinvariant/loops")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, loopinvariant.New()), "./loopinvariant/strict")
}

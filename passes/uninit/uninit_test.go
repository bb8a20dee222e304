package uninit_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/uninit"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, uninit.New(), "./uninit/harm", "./uninit/branches", "./uninit/shadow", "./uninit/witness")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, uninit.New()), "./uninit/strict")
}

package constcond_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/constcond"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, constcond.New(), "./constcond/conditions", "./constcond/values", "./constcond/causes")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, constcond.New()), "./constcond/strict")
}

package deadstore_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/deadstore"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, deadstore.New(), "./deadstore/stores", "./deadstore/causes", "./deadstore/results",
		"./deadstore/parts", "./deadstore/escapes", "./deadstore/closures", "./deadstore/recovery", "./deadstore/feeding", "./ignored", "./generated")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, deadstore.New()), "./deadstore/strict")
}

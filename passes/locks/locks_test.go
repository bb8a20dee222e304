package locks_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/locks"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, locks.New(), "./locks/faults")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, locks.New()), "./locks/strict")
}

func TestEnteredAgain(t *testing.T) {
	checktest.RunLarge(t, locks.New(), "./locks/again")
}

func TestOrder(t *testing.T) {
	checktest.RunLarge(t, checktest.Suspect(locks.New()), "./locks/order/...")
}

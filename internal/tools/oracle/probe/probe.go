// Package probe is linked into instrumented programs. It checks claims while
// they run, and compares the traces of a program's variants.
//
// Each function here takes the number of a claim and passes its value through.
package probe

import (
	"fmt"
	"reflect"
)

// An Outcome is what the runs of a program showed about one claim.
type Outcome struct {
	Tested  bool   // some run put it to the test
	Refuted string // how a run contradicted it, if one did
}

// The state of the current run.
var (
	outcomes []Outcome
	input    Input
	spoiling = none // the store whose value is replaced; other claims rest meanwhile
	harshly  bool
)

const none = -1

func judge(claim int, holds bool, format string, args ...any) {
	if spoiling == none {
		record(claim, holds, format, args...)
	}
}

func record(claim int, holds bool, format string, args ...any) {
	outcome := &outcomes[claim]
	outcome.Tested = true
	if !holds && outcome.Refuted == "" {
		outcome.Refuted = fmt.Sprintf("in Run%v, ", input) + fmt.Sprintf(format, args...)
	}
}

// Spoil returns v, or another value if this run tests the claim that v is never read.
func Spoil[T any](claim int, v T) T {
	if claim == spoiling {
		outcomes[claim].Tested = true
		change(reflect.ValueOf(&v).Elem(), harshly)
	}
	return v
}

// A Cell remembers a value within one call of a function.
type Cell struct {
	value any
	full  bool
}

// Clear empties the cell. Its result lets it stand at the end of an assignment.
func (c *Cell) Clear() bool {
	*c = Cell{}
	return true
}

// Equals compares the value in the cell with v, as a switch compares its tag with a case.
func (c *Cell) Equals(v any) bool { return c.value == v }

// Save puts v in the cell.
func Save[T any](c *Cell, v T) T {
	*c = Cell{value: v, full: true}
	return v
}

// Again checks that v is the value that was saved last.
func Again[T any](claim int, c *Cell, v T) T {
	judge(claim, c.full, "no earlier computation had run")
	judge(claim, identical(c.value, v), "it was %v and is now %v", c.value, v)
	return v
}

// Held checks that a variable holds v.
func Held[T any](claim int, holder *T, v T) T {
	judge(claim, identical(*holder, v), "it is %v but the variable holds %v", v, *holder)
	return v
}

// Steady checks that v has not changed since the cell was cleared.
func Steady[T any](claim int, c *Cell, v T) T {
	if c.full {
		Again(claim, c, v)
	}
	return Save(c, v)
}

// Always checks a condition's outcome.
func Always(claim int, want, cond bool) bool {
	judge(claim, cond == want, "it is %v", cond)
	return cond
}

// passes reports whether a gate is open, and shuts it. One that is nil is always open.
func passes(gate *Cell) bool {
	if gate == nil {
		return true
	}
	open := gate.value == true
	if open {
		gate.value = false
	}
	return open
}

// Zero checks that a variable has its zero value, if the gate is open.
func Zero[T any](claim int, gate *Cell, p *T) *T {
	if passes(gate) {
		judge(claim, reflect.ValueOf(p).Elem().IsZero(), "it is %v", *p)
	}
	return p
}

// ZeroValue is [Zero] for a value that has no address.
func ZeroValue[T any](claim int, gate *Cell, v T) T { return *Zero(claim, gate, &v) }

// Starts comes before code that is said never to complete, and reports whether the gate is open.
func Starts(claim int, gate *Cell) bool {
	open := passes(gate)
	if open {
		judge(claim, true, "")
	}
	return open
}

// Completes comes after that code, and takes the result of [Starts].
func Completes[T any](claim int, started bool, v T) T {
	if started {
		judge(claim, false, "it completes")
	}
	return v
}

// Branch opens a gate if a branch goes the named way, the first time since the gate was cleared.
func Branch(c *Cell, named bool) {
	if !c.full {
		Save(c, named)
	}
}

// Cond is [Branch] for a condition.
func Cond(c *Cell, named, cond bool) bool {
	Branch(c, cond == named)
	return cond
}

// Parts is the set of a variable's parts that have been assigned.
type Parts uint64

// Assign adds parts. Its result lets it stand at the end of an assignment.
func (assigned *Parts) Assign(parts Parts) bool {
	*assigned |= parts
	return true
}

// Read checks that a read of parts that were never assigned was reported.
func Read[T any](claim int, reported bool, assigned *Parts, parts Parts, p *T) *T {
	if *assigned&parts == 0 {
		judge(claim, reported, "it was read before any assignment")
	}
	return p
}

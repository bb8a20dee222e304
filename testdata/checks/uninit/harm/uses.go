package harm

import (
	"iter"

	"checks/lib"
)

func label(c *config) string {
	return "config " + c.name
}

func callee() {
	var here, there *config
	lib.Use(label(here)) // want `here is always nil here, so label panics when it uses it on line 10$`
	there.rename()       // want `so rename panics when it uses it on line \d+ of harm.go`
}

func conversions() {
	var raw, more, none []byte
	var table *[4]int
	lib.Use([4]byte(raw))     // want `raw is always nil here, so converting it to an array panics`
	lib.Use((*[4]byte)(more)) // want `more is always nil here`
	lib.Use([0]byte(none), (*[0]byte)(none))
	lib.Use(table[:]) // want `table is always nil here, so table\[:\] panics`
}

func ranges() {
	var table, counted *[4]int
	var empty *[0]int
	for i := range counted {
		lib.Use(i)
	}
	for _, n := range empty {
		lib.Use(n)
	}
	for _, n := range table { // want `table is always nil here, so ranging over it panics`
		lib.Use(n)
	}
}

func rangeOverFunction() {
	var all iter.Seq[int]
	for n := range all { // want `all is always nil here, so ranging over it panics`
		lib.Use(n)
	}
}

func rangeOverChannel() {
	var events chan int
	for n := range events { // want `events is always nil here, so receiving from it blocks for ever`
		lib.Use(n)
	}
}

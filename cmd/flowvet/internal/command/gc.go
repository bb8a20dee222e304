package command

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The heap may grow to these sizes before garbage is worth collecting.
const (
	heapFloor    = 224 << 20
	vetHeapFloor = 64 << 20 // go vet runs many of us at once
)

// relaxGC lets the heap grow to floor bytes, and a large one by half of what
// is live, unless the user has set GOGC or GOMEMLIMIT.
//
// Little is live at a time and much is allocated, so the default setting wastes
// time on collecting. A fixed high GOGC would instead multiply the memory of a
// huge package, and a fixed memory limit would thrash on one.
func relaxGC(floor int64) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	memory := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(memory)
	live, stacks := int64(memory[0].Value.Uint64()), int64(memory[1].Value.Uint64())
	percent, limit := gcSettings(live, floor)
	debug.SetGCPercent(percent)
	debug.SetMemoryLimit(limit + stacks)           // deeply nested code takes large stacks
	runtime.AddCleanup(new(*byte), relaxGC, floor) // runs after the next collection
}

// gcSettings returns a percentage that sets the heap's goal, and a limit that
// holds it near there should the percentage be late in following a larger heap.
func gcSettings(live, floor int64) (percent int, limit int64) {
	// The runtime scales its smallest heap, which is this, by the percentage too.
	const smallestHeap = 4 << 20
	live = max(live, smallestHeap)
	goal := max(floor, live+floor/2, live+live/2)
	return int(100*goal/live) - 100, goal + goal/4
}

// Access paths, the memory that a store reaches, and what a call runs.
package fixture

type hub struct {
	count int
	name  string
	next  *hub
	slots []*hub
}

var mainHub hub

func (h *hub) close() {}

func paths(h *hub, byValue hub, i int) {
	see(&h.next.count) // path: h.next.count is arg0.next.count
	other := h.next
	see(&other.count)      // path: h.next.count is arg0.next.count
	see(&mainHub.name)     // path: mainHub.name is fixture.mainHub.name
	see(&h.slots[i].count) // path: h.slots[…].count
	see(&byValue.count)    // path: byValue.count
}

func reassignedCopy(h *hub) {
	other := h
	if flip() {
		other = h.next
	}
	see(&other.count) // path: other.count
}

func storesReachTheirOwnField(h, other *hub, n *int, s *string) {
	if h.count != 1 {
		return
	}
	other.name = "a"
	*s = "b"
	see(h.count) // kept: 1
	*n = 2
	see(h.count)
	if h.count != 1 {
		return
	}
	other.count = 2
	see(h.count)
}

func freshObject() {
	h := &hub{}
	h.count = 3
	work()
	see(h.count) // kept: 3
	keep(h)
	work()
	see(h.count)
}

type closer interface{ close() }

func targets(h *hub, unknown closer, given func()) {
	method := h.close
	method() // runs: (*fixture.hub).close
	var known closer = h
	known.close()   // runs: (*fixture.hub).close
	unknown.close() // runs: any (fixture.closer).close
	declared := work
	declared() // runs: fixture.work
	literal := func() {}
	literal() // runs: a literal
	changed := work
	if given != nil {
		changed = given
	}
	changed() // runs: anything
}

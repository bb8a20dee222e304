package stores

import "checks/lib"

func newNode() *lib.Node { return new(lib.Node) }

func placeholders(find func() (*lib.Node, []int, int)) {
	node, list, at := &lib.Node{}, []int{}, -1
	if lib.Pick() {
		node, list, at = find()
	} else {
		node, list, at = nil, nil, 0
	}
	lib.Use(node, list, at)

	other := newNode()
	list = make([]int, 0)
	other, list, _ = find()
	lib.Use(other, list)
}

func resetInABranch(list []int) []int {
	lib.Use(list)
	if lib.Pick() {
		list = []int{} // want `assigned to list is never read`
	}
	list = []int{1}
	return list
}

func emptyForTheCaller(node *lib.Node) {
	lib.Use(node)
	node = &lib.Node{} // want `the caller does not see the change`
}

func lastStepOfAPosition(data []byte) {
	pos := 0
	lib.Use(data[pos])
	pos += 4
	lib.Use(data[pos])
	pos += 4

	data = data[2:]
	lib.Use(data[0])
	data = data[1:]
}

func totalNeverUsed(n int) {
	lib.Use(n)
	n += lib.Number() // want `n is only updated|assigned to n`
}

func partlyUsedHeader() int {
	var header struct{ kind, flags, size int }
	header.kind = lib.Number() // want `assigned to header.kind`
	header.flags = lib.Number()
	header.size = lib.Number()
	return header.size
}

func lastCallWithAPosition(put func(int) int) {
	pos := put(0)
	pos = put(pos)
	pos = put(pos)
}

func spareResult(write func() (int, error)) (err error) {
	n, err := write()
	if err != nil || n == 0 {
		return err
	}
	n, err = write()
	return err
}

func replacedInEachBranch(base string) string {
	pattern := base
	if lib.Pick() {
		pattern = base + "a"
	} else {
		pattern = base + "b"
	}
	return pattern
}

func declaredTrue(start func() (int, bool)) (n int) {
	ok := true
	n, ok = start()
	lib.Use(ok)
	return n
}

func clearsTheWrongError() (err error) {
	err = lib.Try()
	if err := lib.Try(); err != nil {
		err = nil // want `declares a new err`
	}
	return err
}

func nameInPlaceOfBlank(table map[string]int, find func() (int, error), decode func([]byte) ([]byte, error), b []byte) (int, error) {
	size, ok := table["a"]
	if !ok {
		size = 4
		table["a"] = size
	}
	if _, err := find(); err != nil {
		return 0, err
	}
	b, err := decode(b)
	return 0, err
}

func parse(text string) (int, error) { return len(text), lib.Try() }

func copiedLine(from, to string) (int, error) {
	low, err := parse(from) // want `assigned to low`
	if err != nil {
		return 0, err
	}
	low, err = parse(to)
	return low, err
}

func resetsForTidiness(words []string) int {
	key, left := "", len(words)
	for _, word := range words {
		lib.Use(key)
		if key = word; lib.Pick() {
			lib.Use(key)
			key = ""
		}
		key = ""
		if word == "" {
			left = 0
			return -1
		}
	}
	return left
}


func namesBesideAnOutcome(attach func() (string, string)) string {
	outcome, user := attach()
	if outcome == "" {
		lib.Use(user)
		outcome, user = attach()
	}
	return outcome
}

func noResultIsKept(attach func() (string, string)) {
	outcome, user := attach()
	lib.Use(outcome + user)
	_, user = attach() // want `assigned to user`
}

func oneFlagSetInVain() bool {
	changed := lib.Pick()
	lib.Use(changed)
	if lib.Pick() {
		changed = true // want `assigned to changed`
	}
	if lib.Pick() {
		changed = true
	}
	changed = lib.Pick()
	return changed
}

func lostWithItsError(write func() (int, error)) (n int, err error) {
	n, err = write() // want `the error assigned to err is never read`
	return 1, nil
}

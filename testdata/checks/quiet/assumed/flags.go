package assumed

type merged struct{ count int }

// scan's flag is no ok: it is true when there is no result.
func scan(stop chan bool, wait func() bool) (*merged, bool) {
	select {
	case <-stop:
		return nil, wait()
	default:
		return &merged{}, false
	}
}

func countMerged(stop chan bool, wait func() bool) int {
	if m, cancelled := scan(stop, wait); !cancelled {
		return m.count
	}
	return 0
}

// Only a put may name the end of the list.
func access(method string, list []int, i int) int {
	if i < 0 || (method != "PUT" && i >= len(list)) || i > len(list) {
		return -1
	}
	switch method {
	case "GET":
		return list[i]
	}
	return 0
}

func header(data []byte) (interval byte) {
	if len(data) < 40 {
		return 0
	}
	interval = data[39]
	if false {
		interval = data[40]
	}
	return interval
}

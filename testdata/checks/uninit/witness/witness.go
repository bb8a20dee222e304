// Package witness has branches that only a look at single paths tells apart,
// and variables that closures and loop conditions read.
package witness

func flagOnSomePaths(n int, text string) int {
	quoted := false
	if text != "" {
		quoted = true
	}
	var p *int
	if quoted {
		p = &n
	}
	return *p // want `p is nil here when quoted is false`
}

func oneOfTwoModes(n int, wide bool) int {
	mode := 1
	if wide {
		mode = 2
	}
	var p *int
	switch mode {
	case 1:
		p = &n
	case 2:
		p = new(int)
	}
	return *p
}

func othersRefusedBefore(n, kind int) int {
	if kind != 1 && kind != 2 {
		return 0
	}
	var p *int
	if kind == 1 {
		p = &n
	} else if kind == 2 {
		p = new(int)
	}
	return *p
}

func anotherRefusedBefore(n, kind int) int {
	if kind == 0 {
		return 0
	}
	var p *int
	if kind == 1 {
		p = &n
	}
	return *p // want `p is nil here when kind == 1 is false`
}

func readByClosure(make func() (string, error), later func(func())) {
	dir := ""
	if later != nil {
		dir, err := make()
		println(dir, err)
	}
	later(func() {
		println(dir) // want `dir is always empty here: the := on line 59 declares a new dir`
	})
}

func setByClosure(make func() (string, error), later func(func())) {
	dir := ""
	if later != nil {
		dir, err := make()
		println(dir, err)
	}
	later(func() { dir += "x" })
}

func loopCondition(token string, fetch func(string) (string, error)) error {
	for tries := 0; tries < 9 && token != ""; tries++ { // want `the loop never changes token: the := on line 78`
		token, err := fetch(token)
		if err != nil {
			return err
		}
		println(token)
	}
	return nil
}

func loopConditionAssignedElsewhere(n int, size func() int) {
	for ; n > 0; n-- {
		n := size()
		println(n)
	}
}

func siblingField(each func(func())) {
	var stats struct {
		calls  int
		byName map[string]int
	}
	each(func() { stats.calls++ })
	stats.byName["a"] = stats.calls // want `stats.byName is always nil here`
}

func fieldMadeByClosure(each func(func())) {
	var stats struct {
		calls  int
		byName map[string]int
	}
	each(func() { stats.byName = map[string]int{} })
	stats.byName["a"] = stats.calls
}

func sentinelSkipped(sizes []func() (int, error), missing error) (total int, err error) {
	for _, size := range sizes {
		n, err := size()
		if err == missing {
			continue
		}
		if err != nil {
			return total, err
		}
		total += n
	}
	return total, err
}

func loopLimit(data []byte, try func([]byte)) {
	for n := 0; n < len(data); n++ {
		data := data[:n]
		try(data)
	}
}

func testedByClosure(start func() func()) func() {
	var stop func()
	if start != nil {
		stop := start()
		defer stop()
	}
	return func() {
		if stop != nil { // constcond's
			stop()
		}
	}
}

package demo

func sum(a, b, n int) int {
	total, step := 0, 2
	var last int
	for i := 0; i < n; i++ {
		if i > a+b {
			last = i * step
		}
		total += a + b
	}
	if step != 2 {
		return 0
	}
	return total + last
}

const debug = false

func (u *user) shapes(v any, in chan int, out chan<- string, each func(func(int) bool)) (err error) {
	defer func() { println(err) }()
	var other user
	other.name = u.name
	if debug {
		println(other.age)
	}
	select {
	case n := <-in:
		other.age = n
	case out <- other.name:
	}
	switch v := v.(type) {
	case nil, error:
		return nil
	case string:
		if _, err := load(v); err != nil && !debug {
			return err
		}
	}
	for n := range each {
		if n == other.age {
			break
		}
	}
	println(other.name,
		other.age)
	return
}

func markup(s string) string {
	t := `</script><img src=x onerror="document.title='run'"> &lt; \N \l {a|b} "` + s
	t = "<!--" + s
	return t
}

type node struct{}

func (node) String() string  { return "node" }
func (*user) String() string { return "user" }

func spin(wait bool) {
	if wait && debug {
		for {
		}
	}
	println(debug && wait)
	select {}
}

type chain struct{ next *chain }

func (c *chain) second() *chain {
	if c == nil || c.next == nil {
		return c
	}
	return c.next.next
}

package deadstore

import (
	"context"
	"io"
	"strconv"
	"strings"

	"fixes/lib"
)

func try() error
func load(string) ([]byte, error)
func scale(int) int

func lostErrors(previous error) {
	err := try()   //nofix
	err = previous //nofix
	err = io.EOF   //nofix
	err = try()
	var v any = previous //nofix
	v = 1
	n, err := write("") //nofix
	n, err = write("")
	use(n, err, v)
}

func lostFlags(v any, m map[int]int) {
	n, ok := v.(int) //nofix
	use(n)
	ok = true //nofix
	ok = false
	use(ok)
}

func lostHandles(parent context.Context, file io.Closer, stop func()) {
	ctx, cancel := context.WithCancel(parent) //nofix
	defer cancel()
	ctx = parent //nofix
	ctx = context.WithValue(parent, point{}, 1)
	c := file //nofix
	c = nil
	f := stop //nofix
	f = func() {}
	use(ctx, c, f)
}

func lostWork(a, b int, name string, s []int) {
	x := a * b   //nofix
	x = scale(a) //nofix
	x = 1
	use(x)
	x += a //nofix
	x = 2
	p := &point{x: a} //nofix
	p = &point{}
	t := strings.TrimSpace(name) //nofix
	t = name
	room := make([]int, a) //nofix
	room = s
	data, err := load(name) //nofix
	use(err)
	data, err = load(t)
	number, err := strconv.Atoi(name) //nofix
	use(err)
	number = 1
	use(x, p, room, data, number)
}

func lastStores(a int) (n int) {
	x := one()
	use(x)
	if x > 1 {
		x = 0 //nofix
	}
	for range 3 {
		step := 1
		use(step)
		step = a //nofix
	}
	n = 1 //nofix
	return 2
}

func lostChoice(a int) {
	x := one()
	use(x)
	if a > 0 {
		use()
		x = 1 //nofix
	}
	x = 2
	use(x)
}

func parts(points []point, n int) {
	var p point
	p.x = 1 //nofix
	p.x = 2
	for _, q := range points {
		use(q)
		q.x = 1 //nofix
	}
	use(p, n)
	n = 1 //nofix
	n = 2
	use(n)
}

func mayPanic(p *point, s []int) {
	x := p.x //nofix
	x = s[0] //nofix
	x = 1
	use(x)
}

func commented() {
	x := one()
	use(x)
	// Start again.
	x = 0      //nofix
	x = 1      /* for now */ //nofix
	x = /**/ 2 //nofix
	x = 3
	use(x)
}

func wouldSplitDeclaration(a int) {
	var x int
	x = 1 //nofix
	x = a
	wide := int64(1) //nofix
	wide = 2
	use(x, wide)
}

func laterLineIsIgnored(a int) {
	x := 1 //nofix
	x = a  //flowvet:ignore redundant it is kept in step with a table
	use(x)
}

func givenUp() {
	p := new(point)
	use(p)
	p = nil //nofix
	p = new(point)
	use(p)
}

func safeDefaults(a int) {
	index := -1        //nofix
	limit := lib.Limit //nofix
	if a > 0 {
		index, limit = 1, lib.Limit
	} else {
		index, limit = 2, a
	}
	use(index, limit)
}

func headers(a int) {
	if x := 1; a > 0 { //nofix
		x = 2
		use(x)
	}
}

func unnameable(a int) {
	secret := lib.Secret()
	use(secret)
	s := secret //nofix
	if a > 0 {
		s = lib.Secret()
		use(s)
	}
	{
		point := point{}
		q := point //nofix
		if a > 0 {
			q = point
			use(q)
		}
	}
}

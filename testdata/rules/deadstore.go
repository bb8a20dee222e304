package rules

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
)

func emptyValue() int {
	n := 0 // held by deadstore/no-information
	n = count()
	return n
}

func lastStep(b []byte, pos int) {
	use(b[pos])
	pos++
	use(b[pos])
	pos++ // held by deadstore/bookkeeping
}

func lastLikeBlock(kinds []int) {
	done := false
	if ok() {
		done = true
	}
	use(done)
	for _, kind := range kinds {
		if kind == 1 {
			done = true // held by deadstore/bookkeeping
			break
		}
	}
}

func partOfAssignment(a, b *T) {
	var first, second *T
	first, second = a, b // held by deadstore/bookkeeping
	use(first)
	second = load()
	use(second)
}

func replacedDefault(w bool) string {
	mode := "r" // held by deadstore/default
	if w {
		mode = "w"
	} else {
		mode = "a"
	}
	return mode
}

var start func(context.Context) (context.Context, *T)

func spareContext(ctx context.Context) {
	ctx, span := start(ctx) // held by deadstore/spare-result
	defer span.Run()
}

type grid struct{ cols, rows int }

var transpose func(int, int) (int, int)

func spareField() {
	g := grid{count(), count()}
	g.cols, g.rows = transpose(g.cols, g.rows) // held by deadstore/spare-result
	use(g.cols)
}

func resetField() int {
	var g grid
	g.cols, g.rows = count(), count()
	n := g.rows
	g.rows = 0 // held by deadstore/no-information
	return n + g.cols
}

func needsX(t *T) int { return t.x }

func passedOn() int {
	var opts T
	opts.x = count()
	opts.n = 3 // held by deadstore/passed-on
	return needsX(&opts)
}

func usedAfterExit() {
	x := count() // held by deadstore/unevaluated-use
	os.Exit(1)
	use(x)
}

type reply struct{ err error }

func (r *reply) Result() (int, error) { return 0, r.err }

var del func(string) *reply

func outcome(key string) {
	del(key).Result() // held by deadstore/called-for-effect
}

func walk(root string) error {
	return filepath.Walk(root, func(_ string, info fs.FileInfo, err error) error { // held by deadstore/untested-error
		_, err = os.Stat(info.Name())
		return err
	})
}

func errorRun() error {
	err := try()
	err = try() // held by deadstore/same-mistake
	err = try()
	return err
}

func fieldsOfCopy(t T) {
	use(t)
	t.x = count()
	t.y = count() // held by deadstore/same-mistake
}

func typedNil(out chan int) {
	sending := out // held by deadstore/default
	sending = nil
	for ok() {
		select {
		case sending <- 1:
		default:
			sending = out
		}
	}
}

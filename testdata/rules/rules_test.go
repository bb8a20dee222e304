package rules

import (
	"database/sql"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestSteps(t *testing.T) {
	got := count()
	use(got)
	got = count() // held by deadstore/test-step
	got = count()
	use(got)
}

type settings struct{ retries, limit int }

func (s settings) clone() settings { return s }

func TestClone(t *testing.T) {
	original := settings{retries: count()}
	cloned := original.clone()
	use(cloned.limit)
	cloned.retries = 9 // held by deadstore/copy-test
	use(original.retries)
}

func TestOriginal(t *testing.T) {
	original := settings{retries: count()}
	cloned := original.clone()
	original.retries = 9 // held by deadstore/copy-test
	use(cloned)
}

func BenchmarkWork(b *testing.B) {
	sum, s, pattern := 0, b.Name(), b.Name()
	for range b.N {
		sum += count()                                 // held by deadstore/benchmark
		strings.ToUpper(s)                             // held by deadstore/dropped-in-test
		use(regexp.MustCompile(pattern).FindString(s)) // held by loopinvariant/test
	}
}

func Example() {
	var db *sql.DB
	db.Stats() // held by uninit/example
}

func TestBranch(t *testing.T) {
	var p *T
	if ok() {
		p = load()
	}
	p.Run() // held by uninit/test
}

func TestClosureThatAlwaysFails(t *testing.T) {
	use(func() {
		var p *T
		use("about to fail")
		p.n = 0 // held by uninit/on-purpose
	})
}

func TestTwice(t *testing.T) {
	s := t.Name()
	a := strings.ToUpper(s)
	b := strings.ToUpper(s) // held by redundant/test
	use(a, b)
}

func TestPlainToSee(t *testing.T) {
	s := t.Name()
	if strings.ToUpper(s) != strings.ToUpper(s) { // held by constcond/test
		t.Fail()
	}
}

func TestMessage(t *testing.T) {
	err := try()
	if err != nil {
		t.Fatal(err)
	}
	if got := count(); got != 1 {
		t.Fatalf("got %v: %v", got, err) // held by errflow/test
	}
}

func TestGoesOn(t *testing.T) {
	p := load()
	if p == nil {
		t.Error("nil")
	}
	use(p.n) // held by nilderef/test
}

func TestLocksTwice(t *testing.T) {
	var mu sync.Mutex
	mu.Lock()
	mu.Lock() // held by locks/test
	mu.Unlock()
}

func TestRead(t *testing.T) {
	f, _ := os.Open("data") // held by leak/test
	f.Read(nil)
}

func TestTimeout(t *testing.T) {
	c := make(chan int)
	go func() { c <- count() }() // held by goroutines/test
	select {
	case <-c:
	case <-time.After(time.Second):
		t.Fail()
	}
}

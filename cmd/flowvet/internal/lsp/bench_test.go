package lsp

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// openStandard opens a file of the standard library, and waits for its diagnostics.
func openStandard(e *editor, name string) {
	e.initialize(object{"rootUri": e.uri(".")})
	e.open(name)
	e.next(name)
}

func standardLibrary(b *testing.B) string {
	dirs, err := readToolchain(b.Context())
	must(b, err)
	return filepath.Join(dirs.GOROOT, "src")
}

// editAnew puts a dead store that no cache has seen into a file, above its first
// function, and waits for the finding.
func editAnew(e *editor, name string) {
	variable := fmt.Sprintf("v%d", time.Now().UnixNano())
	planted := fmt.Sprintf("\nfunc planted(f func() int) int {\n\t%[1]s := f()\n\t%[1]s = f()\n\treturn %[1]s\n}\n\nfunc ", variable)
	e.change(name, strings.Replace(e.read(name), "\nfunc ", planted, 1))
	awaitFinding(e, name, variable)
}

func awaitFinding(e *editor, name, variable string) {
	for !slices.ContainsFunc(e.next(name), func(d diagnostic) bool { return strings.Contains(d.Message, variable) }) {
	}
}

// spawn runs a flowvet binary as a server for the standard library, until the benchmark ends.
func spawn(b *testing.B, flowvet string) *editor {
	server := exec.CommandContext(b.Context(), flowvet, "lsp")
	server.Env = append(os.Environ(), "FLOWVET_CACHE="+b.TempDir())
	in, err := server.StdinPipe()
	must(b, err)
	out, err := server.StdoutPipe()
	must(b, err)
	must(b, server.Start())
	b.Cleanup(func() {
		in.Close()
		server.Wait()
	})
	return connect(b, standardLibrary(b), in, out)
}

func buildFlowvet(b *testing.B) string {
	flowvet := filepath.Join(b.TempDir(), "flowvet")
	must(b, exec.Command("go", "build", "-o", flowvet, "../..").Run())
	return flowvet
}

// BenchmarkTyping times an edit inside a body of net/http until its finding shows, pause
// included, beside the flowvet binary that FLOWVET_PEER names. The two take turns.
func BenchmarkTyping(b *testing.B) {
	const name, header = "net/http/server.go", "func (w *response) WriteHeader(code int) {\n"
	peer := os.Getenv("FLOWVET_PEER")
	if peer == "" {
		b.Fatal("set FLOWVET_PEER to another build of flowvet")
	}
	editors, spent := []*editor{spawn(b, buildFlowvet(b)), spawn(b, peer)}, make([]time.Duration, 2)
	for _, e := range editors {
		openStandard(e, name)
	}
	for b.Loop() {
		for i, e := range editors {
			time.Sleep(3 * time.Second) // for the last whole run to end
			variable, start := fmt.Sprintf("v%d", time.Now().UnixNano()), time.Now()
			planted := fmt.Sprintf("\t%[1]s := w.FlushError()\n\t%[1]s = w.FlushError()\n\tprintln(%[1]s)\n", variable)
			e.change(name, strings.Replace(e.read(name), header, header+planted, 1))
			awaitFinding(e, name, variable)
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(spent[0].Seconds()/float64(b.N), "s/edit")
	b.ReportMetric(spent[1].Seconds()/float64(b.N), "peer-s/edit")
	b.ReportMetric(float64(spent[0])/float64(spent[1]), "own/peer")
}

// BenchmarkMemory compares the live heap after 100 edits and after 1,000 more.
func BenchmarkMemory(b *testing.B) {
	const name = "text/template/parse/parse.go"
	in, out, _ := serve(b, Options{Cache: cache.Open(b.TempDir()), Debounce: 20 * time.Millisecond})
	e := connect(b, standardLibrary(b), in, out)
	openStandard(e, name)
	heapAfter := func(edits int) float64 {
		for range edits {
			editAnew(e, name)
			time.Sleep(time.Duration(rand.N(80)) * time.Millisecond) // so that some whole runs end, and some are cancelled
		}
		runtime.GC()
		runtime.GC() // a sync.Pool takes two to empty
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / (1 << 20)
	}
	before, after := heapAfter(100), 0.0
	for b.Loop() {
		after = heapAfter(1000)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(before, "MiB-before")
	b.ReportMetric(after, "MiB-after")
	b.ReportMetric(after/before, "after/before")
}

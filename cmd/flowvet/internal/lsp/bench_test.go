package lsp

import (
	"encoding/json"
	"fmt"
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
// function, and waits for the finding. It returns the variable's name.
func editAnew(e *editor, name string) string {
	variable := fmt.Sprintf("v%d", time.Now().UnixNano())
	planted := fmt.Sprintf("\nfunc planted(f func() int) int {\n\t%[1]s := f()\n\t%[1]s = f()\n\treturn %[1]s\n}\n\nfunc ", variable)
	e.change(name, strings.Replace(e.read(name), "\nfunc ", planted, 1))
	if !slices.ContainsFunc(e.next(name), func(d diagnostic) bool { return strings.Contains(d.Message, variable) }) {
		e.t.Fatal("the server missed the dead store")
	}
	return variable
}

// BenchmarkEdit times the flowvet binary, as a server and under go vet, on the
// same edits to net/http. The server's time includes its debounce.
func BenchmarkEdit(b *testing.B) {
	const name = "net/http/server.go"
	dir := b.TempDir()
	flowvet := filepath.Join(dir, "flowvet")
	must(b, exec.Command("go", "build", "-o", flowvet, "../..").Run())

	server := exec.CommandContext(b.Context(), flowvet, "lsp")
	server.Env = append(os.Environ(), "FLOWVET_CACHE="+filepath.Join(dir, "cache"))
	in, err := server.StdinPipe()
	must(b, err)
	out, err := server.StdoutPipe()
	must(b, err)
	must(b, server.Start())
	defer server.Wait()
	defer in.Close()
	e := connect(b, standardLibrary(b), in, out)
	openStandard(e, name)

	edited, overlay := filepath.Join(dir, "edited.go"), filepath.Join(dir, "overlay.json")
	replacements, err := json.Marshal(object{"Replace": object{e.path(name): edited}})
	must(b, err)
	must(b, os.WriteFile(overlay, replacements, 0o666))
	vet := func(variable string) {
		must(b, os.WriteFile(edited, []byte(e.texts[name]), 0o666))
		report, _ := exec.Command("go", "vet", "-vettool="+flowvet, "-overlay="+overlay, "net/http").CombinedOutput()
		if !strings.Contains(string(report), variable) {
			b.Fatalf("go vet missed the dead store:\n%s", report)
		}
	}
	vet(editAnew(e, name)) // fills go vet's cache for the imports

	var serverTime, vetTime time.Duration
	for b.Loop() {
		start := time.Now()
		variable := editAnew(e, name)
		between := time.Now()
		vet(variable)
		serverTime += between.Sub(start)
		vetTime += time.Since(between)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(serverTime.Seconds()/float64(b.N), "lsp-s/edit")
	b.ReportMetric(vetTime.Seconds()/float64(b.N), "vet-s/edit")
	b.ReportMetric(float64(serverTime)/float64(vetTime), "lsp/vet")
}

// BenchmarkMemory compares the live heap after 100 edits and after 1,000 more.
func BenchmarkMemory(b *testing.B) {
	const name = "text/template/parse/parse.go"
	in, out, _ := serve(b, Options{Cache: cache.Open(b.TempDir())})
	e := connect(b, standardLibrary(b), in, out)
	openStandard(e, name)
	heapAfter := func(edits int) float64 {
		for range edits {
			editAnew(e, name)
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

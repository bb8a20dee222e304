//go:build integration

package integration

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
)

func TestCommandWithOwnChecks(t *testing.T) {
	tool, own := copyOf(t, "testdata/custom", "GOFLAGS=-mod=mod"), &folder{t: t, dir: checkout}
	tool.write("user/go.mod", tool.read("user/go.mod.txt"))
	tool.write("go.mod", fmt.Sprintf("module example.com/tool\n\ngo 1.26\n\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", modulePath, checkout))
	tool.write("go.sum", own.read("go.sum"))
	tool.run(0, "go", "build", "-o", "ourvet", ".")
	ourvet, user := tool.path("ourvet"), &folder{t: t, dir: tool.path("user")}
	expect := func(out, part string, count int) {
		t.Helper()
		if got := strings.Count(out, part); got != count {
			t.Errorf("%q is there %d times, want %d:\n%s", part, got, count, out)
		}
	}
	const finding = "user.go:6:6: Old is retired (retired)"
	for _, out := range []string{user.run(1, ourvet), user.run(1, ourvet), user.run(1, "go", "vet", "-vettool="+ourvet, "./...")} {
		expect(out, finding, 1)
		expect(out, "(retired)", 1)
		expect(out, "(deadstore)", 1)
	}
	expect(user.run(1, ourvet, "-retired"), "(deadstore)", 0)
	expect(user.run(1, ourvet, "-retired.word=Gone"), "not there: remove it (retired)", 1)
	expect(user.run(1, ourvet, "-format=sarif"), `"ruleId": "retired"`, 1)
	expect(user.run(1, ourvet, "-fix", "-diff"), "+\tlib.New()\n", 1)
	expect(user.run(0, ourvet, "help"), "-retired.word", 1)
	expect(firstDiagnostics(t, ourvet, user, "user.go"), "Old is retired", 1)

	user.env = []string{"FRAGILE=panic", "FLOWVET_CACHE=off"}
	out := user.run(2, ourvet, ".")
	expect(out, "package user was not analyzed: internal failure in fragile: on purpose", 1)
	expect(out, finding, 1)
	user.env = []string{"FRAGILE=clash"}
	expect(user.run(2, ourvet), `the name "leak" of an added analyzer is taken`, 1)

	user.env = nil
	user.write("flowvet.toml", `disable = ["retired"]`)
	expect(user.run(1, ourvet), "(retired)", 0)
}

// firstDiagnostics opens a file in a language server, and returns the first message with its diagnostics.
func firstDiagnostics(t *testing.T, command string, f *folder, name string) string {
	server := exec.CommandContext(t.Context(), command, "lsp")
	server.Stderr = os.Stderr
	in, err := server.StdinPipe()
	must(t, err)
	out, err := server.StdoutPipe()
	must(t, err)
	must(t, server.Start())
	defer server.Wait()
	defer in.Close()
	uri := strconv.Quote("file://" + f.path(name))
	for _, message := range []string{
		`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`,
		`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":` + uri + `,"version":1,"text":` + strconv.Quote(f.read(name)) + `}}}`,
	} {
		fmt.Fprintf(in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	for reader := bufio.NewReader(out); ; {
		var length int
		_, err := fmt.Fscanf(reader, "Content-Length: %d\r\n\r\n", &length)
		must(t, err)
		message := make([]byte, length)
		_, err = io.ReadFull(reader, message)
		must(t, err)
		if strings.Contains(string(message), "publishDiagnostics") {
			return string(message)
		}
	}
}

package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"golang.org/x/tools/txtar"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// patience is how long a test waits before it gives up on a message.
const patience = 5 * time.Minute

// An editor is the client's side of a test. Files are named relative to root.
type editor struct {
	t    testing.TB
	root string
	conn *jsonrpc2.Conn

	texts    map[string]string
	versions map[string]int

	mu        sync.Mutex
	arrived   chan struct{}
	published []publishParams // those not yet taken by next
	requests  []*jsonrpc2.Request
	settings  map[string]any // by scope URI, for workspace/configuration
	late      chan struct{}  // if not nil, that is answered only once this is closed
}

// newWorkspace writes the test modules to a fresh folder.
func newWorkspace(t testing.TB) string {
	archive, err := txtar.ParseFile("testdata/workspace.txtar")
	must(t, err)
	files, err := txtar.FS(archive)
	must(t, err)
	root := filepath.Join(t.TempDir(), "my café") // so that URIs need escapes
	must(t, os.CopyFS(root, files))
	return root
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serve runs a server until the test ends, and returns its input, its output
// and a function that waits for its result.
func serve(t testing.TB, opts Options) (io.WriteCloser, io.Reader, func() error) {
	serverIn, in, err := os.Pipe()
	must(t, err)
	out, serverOut, err := os.Pipe()
	must(t, err)
	opts.Log = io.Discard
	done := make(chan error, 1)
	go func() { done <- Serve(context.Background(), serverIn, serverOut, opts) }()
	wait := sync.OnceValue(func() error { return <-done })
	t.Cleanup(func() {
		in.Close()
		wait()
		for _, f := range []*os.File{serverIn, serverOut, out} {
			f.Close()
		}
	})
	return in, out, wait
}

func connect(t testing.TB, root string, in io.Writer, out io.Reader) *editor {
	e := &editor{
		t: t, root: root, arrived: make(chan struct{}, 1),
		texts: make(map[string]string), versions: make(map[string]int), settings: make(map[string]any),
	}
	e.conn = jsonrpc2.NewConn(t.Context(), newStream(out, in), e)
	return e
}

// start returns an editor whose server has been initialized with params.
func start(t *testing.T, params object) *editor {
	t.Parallel()
	in, out, _ := serve(t, Options{})
	e := connect(t, newWorkspace(t), in, out)
	e.initialize(params)
	return e
}

func (e *editor) initialize(params object) {
	e.call("initialize", params, nil)
	e.notify("initialized", object{})
}

func (e *editor) Handle(ctx context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) {
	handler := jsonrpc2.HandlerWithError(e.handle).SuppressErrClosed()
	if req.Method == "workspace/configuration" && e.late != nil {
		go func() {
			<-e.late
			handler.Handle(ctx, conn, req)
		}()
		return
	}
	handler.Handle(ctx, conn, req)
}

func (e *editor) handle(_ context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) (any, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	select {
	case e.arrived <- struct{}{}:
	default:
	}
	switch req.Method {
	case "textDocument/publishDiagnostics":
		e.published = append(e.published, publishParams{})
		return nil, json.Unmarshal(*req.Params, &e.published[len(e.published)-1])
	case "workspace/configuration":
		var params struct{ Items []struct{ ScopeURI string } }
		var answers []any
		err := json.Unmarshal(*req.Params, &params)
		for _, item := range params.Items {
			answers = append(answers, e.settings[item.ScopeURI])
		}
		return answers, err
	}
	e.requests = append(e.requests, req)
	return nil, nil
}

// await returns once done, which runs under the lock, is true.
func (e *editor) await(what string, done func() bool) {
	e.t.Helper()
	timeout := time.NewTimer(patience)
	defer timeout.Stop()
	for {
		e.mu.Lock()
		ok := done()
		e.mu.Unlock()
		if ok {
			return
		}
		select {
		case <-e.arrived:
		case <-timeout.C:
			e.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// next returns the next diagnostics for a file that are not about an older version.
func (e *editor) next(name string) (diagnostics []diagnostic) {
	e.t.Helper()
	e.await("diagnostics for "+name, func() bool {
		for i := 0; i < len(e.published); i++ {
			if p := e.published[i]; p.URI == e.uri(name) {
				e.published = slices.Delete(e.published, i, i+1)
				if _, open := e.texts[name]; !open || p.Version != nil && *p.Version == e.versions[name] {
					diagnostics = p.Diagnostics
					return true
				}
				i--
			}
		}
		return false
	})
	return diagnostics
}

// expect checks the next diagnostics for a file, each given as "line:check".
func (e *editor) expect(name string, want ...string) []diagnostic {
	e.t.Helper()
	diagnostics := e.next(name)
	var got []string
	for _, d := range diagnostics {
		got = append(got, fmt.Sprintf("%d:%s", d.Range.Start.Line+1, d.Code))
	}
	if !slices.Equal(got, want) {
		e.t.Fatalf("%s has the diagnostics %q, want %q", name, got, want)
	}
	return diagnostics
}

// sent returns the parameters of the server's other messages of one method.
func (e *editor) sent(method string) (params []string) {
	for _, req := range e.requests {
		if req.Method == method {
			params = append(params, string(*req.Params))
		}
	}
	return params
}

// shown returns the messages that the user has seen so far.
func (e *editor) shown() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.sent("window/showMessage")
}

func (e *editor) awaitMessage(method, part string) {
	e.t.Helper()
	e.await(method+" with "+part, func() bool { return strings.Contains(strings.Join(e.sent(method), "\n"), part) })
}

func (e *editor) path(name string) string { return filepath.Join(e.root, name) }
func (e *editor) uri(name string) string  { return paths.URI(e.path(name)) }

func (e *editor) call(method string, params, result any) {
	e.t.Helper()
	must(e.t, e.conn.Call(e.t.Context(), method, params, result))
}

func (e *editor) notify(method string, params any) {
	e.t.Helper()
	must(e.t, e.conn.Notify(e.t.Context(), method, params))
}

func (e *editor) read(name string) string {
	content, err := os.ReadFile(e.path(name))
	must(e.t, err)
	return string(content)
}

// write changes a file on disk, and tells the server as a file watcher would.
func (e *editor) write(name, content string) {
	must(e.t, os.WriteFile(e.path(name), []byte(content), 0o666))
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri(name), "type": 2}}})
}

func (e *editor) open(name string) { e.openAs(name, e.read(name)) }

func (e *editor) openAs(name, content string) {
	e.texts[name] = content
	e.versions[name]++
	e.notify("textDocument/didOpen", object{"textDocument": object{
		"uri": e.uri(name), "languageId": "go", "version": e.versions[name], "text": content,
	}})
}

func (e *editor) change(name, content string) {
	e.texts[name] = content
	e.versions[name]++
	e.notify("textDocument/didChange", object{
		"textDocument":   documentID{e.uri(name), e.versions[name]},
		"contentChanges": []contentChange{{Text: content}},
	})
}

func (e *editor) replace(name, old, with string) {
	e.t.Helper()
	if !strings.Contains(e.texts[name], old) {
		e.t.Fatalf("%s lacks %q", name, old)
	}
	e.change(name, strings.Replace(e.texts[name], old, with, 1))
}

func (e *editor) close(name string) {
	delete(e.texts, name)
	e.notify("textDocument/didClose", object{"textDocument": object{"uri": e.uri(name)}})
}

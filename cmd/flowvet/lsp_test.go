package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// editor file settings opens the file under flowvet lsp. It prints the first
// diagnostics for it, and then the answer to a request for source.fixAll.
func editor(ts *testscript.TestScript, _ bool, args []string) {
	type object = map[string]any
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	server := exec.CommandContext(ctx, ts.Getenv("FLOWVET"), "lsp")
	for _, name := range []string{"PATH", "HOME", "GOCACHE", "GOPROXY", "GOTOOLCHAIN", "FLOWVET_CACHE"} {
		server.Env = append(server.Env, name+"="+ts.Getenv(name))
	}
	in, err := server.StdinPipe()
	ts.Check(err)
	out, err := server.StdoutPipe()
	ts.Check(err)
	ts.Check(server.Start())

	document := object{"uri": paths.URI(ts.MkAbs(args[0])), "text": ts.ReadFile(args[0])}
	published := make(chan json.RawMessage, 1)
	stream := jsonrpc2.NewBufferedStream(struct {
		io.Reader
		io.WriteCloser
	}{out, in}, jsonrpc2.VSCodeObjectCodec{})
	conn := jsonrpc2.NewConn(ctx, stream, jsonrpc2.HandlerWithError(func(_ context.Context, _ *jsonrpc2.Conn, req *jsonrpc2.Request) (any, error) {
		var params struct {
			URI         string
			Diagnostics json.RawMessage
		}
		if json.Unmarshal(*req.Params, &params) == nil && params.URI == document["uri"] {
			published <- params.Diagnostics
		}
		return nil, nil
	}))
	ts.Check(conn.Call(ctx, "initialize", object{"initializationOptions": json.RawMessage(args[1])}, nil))
	ts.Check(conn.Notify(ctx, "textDocument/didOpen", object{"textDocument": document}))
	select {
	case diagnostics := <-published:
		fmt.Fprintf(ts.Stdout(), "diagnostics: %s\n", diagnostics)
	case <-conn.DisconnectNotify():
		ts.Fatalf("the server published nothing")
	}
	var actions json.RawMessage
	ts.Check(conn.Call(ctx, "textDocument/codeAction", object{"textDocument": document, "context": object{"only": []string{"source.fixAll"}}}, &actions))
	fmt.Fprintf(ts.Stdout(), "actions: %s\n", actions)
	ts.Check(conn.Close())
	ts.Check(server.Wait())
}

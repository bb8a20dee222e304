// Package lsp is a language server that shows flowvet's findings in an editor.
//
// Messages are handled in order and at once: they only change the server's state.
// One background worker then analyzes a snapshot of that state, in a round that
// the next change cancels. It covers the packages that have an open file. While
// the round waits for a pause in typing, a [preview] covers the edited function. Code with errors gets a [repair].
package lsp

import (
	"context"
	"errors"
	"io"
	"log"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// Options configure a server.
type Options struct {
	Version  string
	Cache    *cache.Cache  // may be nil
	Debounce time.Duration // how long typing must pause before analysis starts
	Log      io.Writer     // for faults in the client's messages
}

// ErrNoShutdown says that the client sent "exit" without "shutdown". The
// protocol asks for exit status 1 then.
var ErrNoShutdown = errors.New("the editor sent exit before shutdown")

// Serve speaks the Language Server Protocol until the client leaves or ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer, opts Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := newServer(opts)
	conn := jsonrpc2.NewConn(ctx, newStream(in, out), codeActionHandler{s, &hoverHandler{server: s}},
		jsonrpc2.SetLogger(log.New(opts.Log, "flowvet lsp: ", 0)))

	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		newWorker(s, conn).run(ctx)
	}()
	<-conn.DisconnectNotify()
	cancel()
	// This is time enough to stop a go command. The type checker cannot be stopped.
	select {
	case <-stopped:
	case <-time.After(time.Second):
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	return s.exitErr
}

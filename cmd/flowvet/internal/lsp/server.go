package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

type phase int

const (
	starting phase = iota
	running
	shutDown
)

// A server holds what the editor has said, and what it has been shown.
type server struct {
	opts Options
	wake chan time.Duration // asks the worker for a round, whose whole run waits for so long a pause

	mu sync.Mutex
	workspace
	clientName  string
	phase       phase
	exitErr     error
	cancelRound context.CancelFunc
	reports     map[string]*report // by path; as last published
}

// A workspace is the editor's state. The worker takes a copy for each round.
type workspace struct {
	client      capabilities
	initialized bool
	folders     []folder
	documents   map[string]*document // the open Go files, by path
	touched     string               // the path of the latest change

	initialSettings, pushedSettings json.RawMessage
	settingsVersion                 int // grows whenever settings may have changed
}

func newServer(opts Options) *server {
	return &server{
		opts:        opts,
		wake:        make(chan time.Duration, 1),
		workspace:   workspace{documents: make(map[string]*document)},
		cancelRound: func() {},
		reports:     make(map[string]*report),
	}
}

// A method runs with the server's lock held, and so must not wait.
type method func(s *server, params json.RawMessage) (any, error)

var methods = map[string]method{
	"initialize":                          request((*server).initialize),
	"initialized":                         notification((*server).didInitialize),
	"shutdown":                            request((*server).shutdown),
	"textDocument/didOpen":                notification((*server).didOpen),
	"textDocument/didChange":              notification((*server).didChange),
	"textDocument/didSave":                notification((*server).didSave),
	"textDocument/didClose":               notification((*server).didClose),
	codeActionMethod:                      request((*server).codeActions),
	hoverMethod:                           request((*server).hover),
	"workspace/didChangeConfiguration":    notification((*server).didChangeConfiguration),
	"workspace/didChangeWatchedFiles":     notification((*server).didChangeWatchedFiles),
	"workspace/didChangeWorkspaceFolders": notification((*server).didChangeFolders),
}

func request[P, R any](handle func(*server, P) R) method {
	return func(s *server, raw json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(raw, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
		return handle(s, params), nil
	}
}

func notification[P any](handle func(*server, P)) method {
	return request(func(s *server, params P) any {
		handle(s, params)
		return nil
	})
}

func (s *server) handle(_ context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprint("internal error: ", failure)}
		}
	}()
	s.mu.Lock()
	defer s.mu.Unlock()
	run, known := methods[req.Method]
	switch {
	case req.Method == "exit":
		if s.phase != shutDown {
			s.exitErr = ErrNoShutdown
		}
		return nil, conn.Close()
	case req.Notif && (!known || s.phase != running):
		return nil, nil
	case s.phase == starting && req.Method != "initialize":
		return nil, &jsonrpc2.Error{Code: codeServerNotInitialized, Message: "initialize must come first"}
	case s.phase == shutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has been shut down"}
	case s.phase == running && req.Method == "initialize":
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is already initialized"}
	case !known:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "unknown method " + req.Method}
	case req.Params == nil:
		return run(s, json.RawMessage("null"))
	}
	return run(s, *req.Params)
}

func (s *server) initialize(params initializeParams) object {
	s.phase, s.client, s.folders = running, params.Capabilities, params.WorkspaceFolders
	if len(s.folders) == 0 && params.RootURI != "" {
		s.folders = []folder{{params.RootURI}}
	}
	s.initialSettings, s.clientName = params.InitializationOptions, params.ClientInfo.Name
	s.settingsVersion++
	return object{
		"serverInfo": object{"name": "flowvet", "version": s.opts.Version},
		"capabilities": object{
			// With whole texts, one lost message cannot put the two sides out of step.
			"textDocumentSync":   object{"openClose": true, "change": syncWholeText, "save": object{"includeText": false}},
			"codeActionProvider": object{"codeActionKinds": []string{kindQuickFix, kindFixAll, kindFixAllFlowvet}},
			"hoverProvider":      true,
			"workspace":          object{"workspaceFolders": object{"supported": true, "changeNotifications": true}},
		},
	}
}

func (s *server) didInitialize(any) {
	s.initialized = true
	s.schedule(0)
}

func (s *server) shutdown(any) any {
	s.phase = shutDown
	s.cancelRound()
	return nil
}

func (s *server) didChangeConfiguration(params configurationParams) {
	s.pushedSettings = params.Settings
	s.settingsVersion++
	s.schedule(0)
}

// The driver sees for itself which files differ. A name that may be a folder's counts too.
func (s *server) didChangeWatchedFiles(params watchedFilesParams) {
	if slices.ContainsFunc(params.Changes, func(change folder) bool {
		return !strings.Contains(change.URI, "/.git/") && !strings.Contains(change.URI, "/node_modules/")
	}) {
		s.schedule(s.opts.Debounce)
	}
}

func (s *server) didChangeFolders(params foldersParams) {
	s.folders = slices.DeleteFunc(slices.Concat(s.folders, params.Event.Added), func(f folder) bool {
		return slices.ContainsFunc(params.Event.Removed, func(gone folder) bool { return paths.FromURI(gone.URI) == paths.FromURI(f.URI) })
	})
	s.settingsVersion++
	s.schedule(0)
}

// schedule cancels the round under way, and asks for one once nothing has changed for pause.
func (s *server) schedule(pause time.Duration) {
	s.cancelRound()
	select {
	case <-s.wake:
	default:
	}
	s.wake <- pause // there is room, since the lock admits one sender
}

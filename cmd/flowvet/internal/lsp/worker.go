package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// A worker analyzes in the background. It alone publishes diagnostics, so they
// arrive in order.
type worker struct {
	server *server
	conn   *jsonrpc2.Conn

	registered      bool
	config          configuration
	settingsVersion int
	pull            *pull
	applied         *[]json.RawMessage           // of the pull's answers
	lastGood        map[string]settings.Settings // by the path of each flowvet.toml
	toolchain       toolchain
	targets         []string          // all that the toolchain knows, once that is needed
	sound           map[string][]byte // the last text of each open file that could be analyzed
	preview         *preview          // may be nil
	drivers         map[build]*driver.Driver
	told            map[notice]bool // since the last round that ran to its end
}

func newWorker(s *server, conn *jsonrpc2.Conn) *worker {
	return &worker{
		server: s, conn: conn, sound: make(map[string][]byte),
		lastGood: make(map[string]settings.Settings), drivers: make(map[build]*driver.Driver), told: make(map[notice]bool),
	}
}

func (w *worker) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case pause := <-w.server.wake:
			roundCtx, cancel := context.WithCancel(ctx)
			if ws, ok := w.server.beginRound(cancel); ok {
				if ws.initialized && !w.registered {
					w.registered = true
					go w.register(ctx, ws.client)
				}
				if w.awaitPause(roundCtx, ws, pause) {
					w.round(roundCtx, ws)
				}
			}
			cancel()
		}
	}
}

// awaitPause shows a preview meanwhile, and reports whether nothing has changed for so long.
func (w *worker) awaitPause(ctx context.Context, ws workspace, pause time.Duration) bool {
	due := time.After(pause)
	if pause > 0 && w.settingsVersion == ws.settingsVersion {
		w.showPreview(ctx, ws)
	}
	select {
	case <-due:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}

// beginRound returns a snapshot of the workspace, and arranges for cancel to be
// called when that goes out of date. It declines if a newer round is asked for.
func (s *server) beginRound(cancel context.CancelFunc) (workspace, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelRound = cancel
	ws := s.workspace
	ws.documents = maps.Clone(ws.documents)
	return ws, s.phase == running && len(s.wake) == 0
}

// round analyzes the packages of the open files, and publishes their findings.
func (w *worker) round(ctx context.Context, ws workspace) {
	w.configure(ctx, ws)
	jobs, aboutSettings := w.plan(ctx, ws)
	maps.DeleteFunc(w.drivers, func(b build, _ *driver.Driver) bool {
		return !slices.ContainsFunc(jobs, func(j *job) bool { return j.build == b })
	})
	all, notices := make(map[string]*report), make(map[notice]bool)
	tellOnce := func(news []notice) {
		for _, n := range news {
			if !w.told[n] {
				w.tell(ctx, n)
			}
			w.told[n], notices[n] = true, true
		}
	}
	tellOnce(aboutSettings)
	for _, j := range jobs {
		asTyped, result, err := w.analyzeRepaired(ctx, j)
		if ctx.Err() != nil {
			return
		}
		reports := w.server.newReports(j, result, ws.documents)
		maps.Copy(all, reports)
		w.send(ctx, w.server.record(ctx, reports))
		tellOnce(append(errorNotices(asTyped, err), leftOutNotices(j, result)...))
	}
	w.send(ctx, w.server.clearOthers(ctx, all))
	w.told = notices
	maps.DeleteFunc(w.sound, func(path string, _ []byte) bool { return ws.documents[path] == nil })
	w.preparePreview(ctx, ws.touched, all[ws.touched])
}

func (w *worker) analyze(ctx context.Context, j *job) (*driver.Result, error) {
	if w.drivers[j.build] == nil {
		d, err := j.newDriver(w.server.opts.Cache)
		if err != nil {
			return new(driver.Result), err
		}
		w.drivers[j.build] = d
	}
	j.driver = w.drivers[j.build]
	// The type checker cannot be stopped, and the next preview must not wait for it.
	var result *driver.Result
	done := make(chan error, 1)
	go func(d *driver.Driver, request driver.Request) {
		var err error
		result, err = d.Run(ctx, request)
		done <- err
	}(j.driver, j.request)
	select {
	case <-ctx.Done():
		return new(driver.Result), ctx.Err()
	case err := <-done:
		return cmp.Or(result, new(driver.Result)), err
	}
}

// Sending fails only when the connection is lost, which ends the worker anyway.
func (w *worker) send(ctx context.Context, updates []publishParams) {
	for _, update := range updates {
		_ = w.conn.Notify(ctx, "textDocument/publishDiagnostics", update)
	}
}

func (w *worker) tell(ctx context.Context, n notice) {
	method := "window/showMessage"
	if n.kind == messageLog {
		method = "window/logMessage"
	}
	_ = w.conn.Notify(ctx, method, messageParams{n.kind, "flowvet: " + n.text})
}

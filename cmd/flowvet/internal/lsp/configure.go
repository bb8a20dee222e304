package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// answerTime is how long analysis waits for the settings. Those that come later start it again.
const answerTime = 3 * time.Second

// A configuration holds the settings of each workspace folder, by its path.
// Those for files outside all folders stand under "".
type configuration map[string]editorSettings

// folderOf returns the innermost workspace folder that holds path, or "".
func (c configuration) folderOf(path string) string {
	innermost := ""
	for dir := range c {
		if len(dir) > len(innermost) && paths.Within(dir, path) {
			innermost = dir
		}
	}
	return innermost
}

// configure brings the worker's settings up to date. A folder with a wrong
// setting keeps those that it had.
func (w *worker) configure(ctx context.Context, ws workspace) {
	scopes := append([]folder{{}}, ws.folders...)
	if w.pull == nil || w.pull.version != ws.settingsVersion {
		w.pull = w.pullSettings(ws, scopes)
	}
	pulled := make([]json.RawMessage, len(scopes))
	select {
	case <-w.pull.done:
	case <-time.After(time.Until(w.pull.due)):
	case <-ctx.Done():
		return
	}
	answers := w.pull.answers.Load()
	if w.settingsVersion == ws.settingsVersion && w.applied == answers {
		return
	} else if w.applied = answers; answers != nil {
		pulled = *answers
	}
	config, told := make(configuration), make(map[string]bool)
	for i, scope := range scopes {
		dir := paths.FromURI(scope.URI)
		s, err := layered(initialSection(ws.initialSettings), pushedSection(ws.pushedSettings), pulled[i])
		if err != nil {
			s = w.config[w.config.folderOf(dir)]
			if !told[err.Error()] {
				told[err.Error()] = true
				w.tell(ctx, notice{messageError, err.Error()})
			}
		}
		config[dir] = s
	}
	w.config, w.settingsVersion = config, ws.settingsVersion
}

// settingsFor returns the settings for a file in a workspace folder, and what the
// user should know of them. While flowvet.toml is wrong, its last good state holds.
func (w *worker) settingsFor(path, folder string) (settings.Settings, []notice) {
	var notices []notice
	// That is where the command would run for the file.
	from := cmp.Or(modules.Disk.Root(filepath.Dir(path)), filepath.Dir(path))
	if folder != "" && paths.Within(from, folder) {
		from = folder
	}
	file, err := settings.Find(from)
	if wrong, ok := errors.AsType[*settings.Error](err); ok {
		file, notices = w.lastGood[wrong.Path], []notice{{messageError, wrong.Error()}}
	} else {
		w.lastGood[file.Path] = file
	}
	if nested := settings.PassedOver(filepath.Dir(path), file.Path); nested != "" && err == nil {
		notices = append(notices, notice{messageWarning, nested + settings.PassedOverNote})
	}
	s := w.config[folder].over(file)
	for _, name := range s.Silent() {
		notices = append(notices, notice{messageWarning, name + " reports only at the strict level: name it in the setting strict"})
	}
	return s, notices
}

// layered lets each layer override the settings of those before it.
func layered(layers ...json.RawMessage) (s editorSettings, err error) {
	for _, layer := range layers {
		if s, err = s.with(layer); err != nil {
			break
		}
	}
	return s, err
}

// A pull is a request for the settings of each scope. Rounds wait for it only until it is due.
type pull struct {
	version int
	due     time.Time
	done    chan struct{}
	answers atomic.Pointer[[]json.RawMessage]
}

func (w *worker) pullSettings(ws workspace, scopes []folder) *pull {
	p := &pull{version: ws.settingsVersion, due: time.Now().Add(answerTime), done: make(chan struct{})}
	if !ws.client.Workspace.Configuration {
		close(p.done)
		return p
	}
	items := make([]object, len(scopes))
	for i, scope := range scopes {
		if items[i] = (object{"section": section}); scope.URI != "" {
			items[i]["scopeUri"] = scope.URI
		}
	}
	go func() {
		defer close(p.done)
		var answers []json.RawMessage
		// The call ends with the connection, at the latest.
		if w.call(context.Background(), "workspace/configuration", object{"items": items}, &answers) && len(answers) == len(scopes) {
			if p.answers.Store(&answers); time.Now().After(p.due) {
				w.server.mu.Lock()
				defer w.server.mu.Unlock()
				w.server.schedule(0)
			}
		}
	}()
	return p
}

// register asks to hear of changes to settings and to files on disk.
func (w *worker) register(ctx context.Context, client capabilities) {
	var wanted []object
	want := func(able registrable, method string, options object) {
		if able.DynamicRegistration {
			wanted = append(wanted, object{"id": method, "method": method, "registerOptions": options})
		}
	}
	want(client.Workspace.DidChangeConfiguration, "workspace/didChangeConfiguration", object{"section": section})
	want(client.Workspace.DidChangeWatchedFiles, "workspace/didChangeWatchedFiles", object{"watchers": []object{
		{"globPattern": "**/*.go"}, {"globPattern": "**/go.{mod,sum,work}"}, {"globPattern": "**/vendor/modules.txt"},
		{"globPattern": "**/" + settings.FileName},
		{"globPattern": "**/*", "kind": watchCreate | watchDelete}, // editors report a renamed folder, and not its files
	}})
	if wanted != nil {
		w.call(ctx, "client/registerCapability", object{"registrations": wanted}, nil)
	}
}

// call makes a request of the editor, and reports whether it was met.
func (w *worker) call(ctx context.Context, method string, params, result any) bool {
	err := w.conn.Call(ctx, method, params, result)
	if err != nil && ctx.Err() == nil {
		w.tell(ctx, notice{messageLog, method + " failed: " + err.Error()})
	}
	return err == nil
}

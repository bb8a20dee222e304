package lsp

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// A build is what one driver serves: a module under some settings.
type build struct {
	dir         string // where the go command runs
	work        string // its GOWORK
	target      string // GOOS/GOARCH, for a file that the toolchain's own leaves out
	settingsKey string
}

// A job is one request to a driver.
type job struct {
	build
	settings settings.Settings
	request  driver.Request
	files    []string       // the open files that it answers for
	driver   *driver.Driver // set when the job runs
}

// plan returns the jobs that cover the open files, and any notices about their settings.
//
// A module's packages share a job, which lists and hashes their imports once.
// The package that was last touched gets one more, at the front, so that it does
// not wait for those that import it.
func (w *worker) plan(ctx context.Context, ws workspace) (jobs []*job, notices []notice) {
	type group struct {
		build
		alone string // the file, if it can share with no other
	}
	var touched, around *job // the touched file's own job, and its module's
	groups, overlay := make(map[group]*job), make(map[string][]byte)
	for _, path := range slices.Sorted(maps.Keys(ws.documents)) {
		dir := w.config.folderOf(path)
		if w.isForeign(ctx, path, dir) {
			continue
		}
		overlay[path] = ws.documents[path].content
		s, about := w.settingsFor(path, dir)
		notices = append(notices, about...)
		own, alone := newJob(path, overlay, s)
		own.target = w.targetFor(ctx, path, overlay[path], s.Tags)
		g := group{build: own.build}
		if alone {
			g.alone = path
		}
		if groups[g] == nil {
			groups[g] = &job{build: own.build, settings: own.settings, request: driver.Request{Overlay: overlay, Lenient: true}}
			jobs = append(jobs, groups[g])
		}
		groups[g].add(own)
		if path == ws.touched {
			touched, around = own, groups[g]
		}
	}
	if touched == nil {
		return jobs, notices
	}
	jobs = slices.Insert(slices.DeleteFunc(jobs, func(j *job) bool { return j == around }), 0, around)
	if len(around.request.Patterns) > 1 {
		jobs = slices.Insert(jobs, 0, touched)
	}
	return jobs, notices
}

// newJob returns the job for one file, and whether it must stay alone: the go
// command does not take a file together with other patterns.
func newJob(path string, overlay map[string][]byte, s settings.Settings) (j *job, alone bool) {
	dir := filepath.Dir(path)
	module := modules.Disk.Root(dir)
	b := build{dir: cmp.Or(module, paths.Nearest(dir, ".")), settingsKey: s.Key()}
	b.work = modules.Disk.WorkFile(b.dir)
	var pattern string
	switch {
	case isScript(overlay[path]):
		pattern, alone = path, true
	case module == "":
		pattern, alone = "file="+path, true // its package in GOPATH, or else the file
	default:
		pattern = modules.Pattern(module, dir)
	}
	request := driver.Request{Patterns: []string{pattern}, Overlay: overlay, Lenient: true}
	return &job{build: b, settings: s, request: request, files: []string{path}}, alone
}

func (j *job) add(other *job) {
	j.files = append(j.files, other.files...)
	patterns := slices.Concat(j.request.Patterns, other.request.Patterns)
	slices.Sort(patterns)
	j.request.Patterns = slices.Compact(patterns)
}

func (j *job) newDriver(store *cache.Cache) (*driver.Driver, error) {
	analyzers, err := j.settings.Analyzers()
	if err != nil {
		return nil, err
	}
	return driver.New(driver.Config{
		Analyzers: analyzers, BuildFlags: j.settings.BuildFlags(), Exclude: j.settings.Excludes, Models: j.settings.Models,
		ExcludeFor: j.settings.ExcludesFor, Tests: !j.settings.SkipTests, Cache: store, LongLived: true,
		Dir: j.dir, Env: append(os.Environ(), "GOWORK="+j.work), Target: j.target, SkipsUnneeded: checks.Added() == nil,
	})
}

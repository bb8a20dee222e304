package lsp

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A notice is a message for the user, or for the editor's log.
type notice struct {
	kind int
	text string
}

// errorNotices says why code was not analyzed. Errors in the code only go to the
// log, since gopls shows them. The user is told of those that nothing else shows.
func errorNotices(result *driver.Result, failure error) []notice {
	if failure != nil {
		return []notice{{messageWarning, "cannot analyze: " + failure.Error()}}
	}
	var notices []notice
	for _, err := range result.Errors() {
		switch {
		case err.Kind == driver.InternalError, err.Kind == driver.VersionError:
			notices = append(notices, notice{messageWarning, err.Message})
		case err.Kind == driver.ModelError:
			notices = append(notices, notice{messageError, err.Place.String() + ": " + err.Message})
		case err.Place.File != "":
			notices = append(notices, notice{messageLog, "not analyzed: " + err.Place.String() + ": " + err.Message})
		default:
			notices = append(notices, notice{messageLog, err.Message})
		}
	}
	const maxNotices = 20 // renaming a type can break hundreds of lines at each key
	return notices[:min(len(notices), maxNotices)]
}

// leftOutNotices names the open files of j that no package has, unless flowvet.toml excludes them.
func leftOutNotices(j *job, result *driver.Result) (notices []notice) {
	for _, path := range j.files {
		hasIt := func(p *driver.Package) bool { return slices.Contains(p.Files, path) }
		isLeftOut := j.settings.Excludes(path) || j.settings.SkipTests && strings.HasSuffix(path, "_test.go")
		if len(result.Packages) > 0 && !isLeftOut && !slices.ContainsFunc(result.Packages, hasIt) {
			notices = append(notices, notice{messageWarning, filepath.Base(path) + " is not analyzed: its name or its build constraint " +
				"leaves it out for every target. If it needs a build tag, add that to the setting tags"})
		}
	}
	return notices
}

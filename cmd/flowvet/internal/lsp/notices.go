package lsp

import (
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
	return notices
}

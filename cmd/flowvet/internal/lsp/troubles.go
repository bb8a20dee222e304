package lsp

import (
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A notice is a message for the user, or for the editor's log.
type notice struct {
	kind int
	text string
}

// troubles says why code was not analyzed. Errors in the code only go to the
// log, since gopls shows them. The user is told of those that nothing else shows.
func troubles(result *driver.Result, failure error) []notice {
	if failure != nil {
		return []notice{{messageWarning, "cannot analyze: " + failure.Error()}}
	}
	var notices []notice
	for _, err := range result.Errors() {
		switch {
		case err.Place.File != "":
			notices = append(notices, notice{messageLog, "not analyzed: " + err.Place.String() + ": " + err.Message})
		case isOwnFault(err):
			notices = append(notices, notice{messageWarning, err.Message})
		default:
			notices = append(notices, notice{messageLog, err.Message})
		}
	}
	return notices
}

func isOwnFault(err driver.Error) bool {
	return strings.Contains(err.Message, "internal error") || strings.Contains(err.Message, "flowvet was built with")
}

package lsp

import (
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

func TestKindOfErrorDecidesWhetherItIsShown(t *testing.T) {
	for err, want := range map[driver.Error]int{
		{Kind: driver.InputError, Message: `cannot find package "internal error"`}: messageLog,
		{Kind: driver.ImportError, Message: "left out"}:                            messageLog,
		{Kind: driver.VersionError, Message: "too new"}:                            messageWarning,
		{Kind: driver.InternalError, Message: "a check failed"}:                    messageWarning,
	} {
		result := &driver.Result{Packages: []*driver.Package{{Errors: []driver.Error{err}}}}
		if got := errorNotices(result, nil); len(got) != 1 || got[0].kind != want {
			t.Errorf("%q gives %v, want one notice of the kind %d", err.Message, got, want)
		}
	}
}

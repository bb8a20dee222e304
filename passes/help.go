package passes

import (
	_ "embed"

	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

//go:embed models.txt
var modelsHelp string

// ModelsHelp describes models, and lists what the checks guess from names where there is none.
func ModelsHelp() string {
	help := modelsHelp
	for _, guess := range names.Describe() {
		help += check.ListItem(guess)
	}
	return help + "\n"
}

//go:build integration

package integration

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// testedElsewhere holds parts of the blocks that another test or a step of .ci/run stands for.
var testedElsewhere = []string{
	"go get -tool",               // TestGoTool and TestGoToolFromCheckout
	"AllAnalyzers",               // the test of gopls
	"GOCACHEPROG",                // the script vet_cacheprog
	"npm ",                       // the VS Code steps
	"flowvet@latest\n",           // TestInstallFromModuleArchive
	"internal/tools/integration", // these tests
}

var (
	shellBlock  = regexp.MustCompile("(?ms)^```sh\n(.*?)^```$")
	lineComment = regexp.MustCompile(`\s+# .*`)
)

// documentedCommands returns the lines of all other shell blocks in the manual, each once.
func documentedCommands(t *testing.T) (commands []string) {
	pages, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	must(t, err)
	for _, page := range append(pages, filepath.Join(checkout, "README.md"), filepath.Join(checkout, "editors", "vscode", "README.md")) {
		for _, block := range shellBlock.FindAllStringSubmatch((&folder{t: t}).read(page), -1) {
			if !slices.ContainsFunc(testedElsewhere, func(part string) bool { return strings.Contains(block[1], part) }) {
				commands = append(commands, strings.Split(strings.TrimSpace(lineComment.ReplaceAllString(block[1], "")), "\n")...)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(commands)))
}

var (
	userCommand = regexp.MustCompile(`^(flowvet |go vet |printf )`)
	longTool    = regexp.MustCompile(`^go run [^']*internal/tools/(recall|compare|stdfix)[^']*`)
	testPattern = regexp.MustCompile(`-(?:run|bench|fuzz) (\w+)`)
	oracleSize  = regexp.MustCompile(` -n \d+`)
	// complaint matches what flowvet or the go command prints when it could not do its work.
	complaint = regexp.MustCompile(`(?m)^(flowvet|go): |^(usage|panic)\b`)
)

func TestDocumentedCommands(t *testing.T) {
	commands := documentedCommands(t)
	if !slices.Contains(commands, "go install ./cmd/flowvet") {
		t.Fatalf("the README's commands are not among %q", commands)
	}
	for _, command := range commands {
		t.Run(command, func(t *testing.T) {
			source := &folder{t: t, dir: checkout, env: []string{"GOBIN=" + t.TempDir()}}
			switch pattern := testPattern.FindStringSubmatch(command); {
			case command == "go test ./...": // which .ci/run does
				source.run(0, "go", "list", "./...")
			case userCommand.MatchString(command):
				f := fixture(t)
				f.commitAll()
				f.run(0, "git", "update-ref", "refs/remotes/origin/main", "HEAD")
				f.runToFindings(command)
			case longTool.MatchString(command): // these take many minutes, so they only read their flags
				source.run(0, "sh", "-c", longTool.FindString(command)+" -h")
			case pattern != nil: // and so do these, which must also name a test
				listing := strings.Replace(command, "go test ", "go test -list "+pattern[1]+" ", 1)
				listing = strings.Replace(listing, "-fuzz "+pattern[1], "", 1)
				if out := source.run(0, "sh", "-c", listing); !strings.Contains(out, pattern[1]) {
					t.Errorf("no test matches:\n%s", out)
				}
			default:
				source.runToFindings(oracleSize.ReplaceAllString(command, " -n 2"))
			}
		})
	}
}

// runToFindings runs a command that may exit with 1 for its findings, and must not fail in another way.
func (f *folder) runToFindings(command string) {
	f.t.Helper()
	out := f.run(0, "bash", "-o", "pipefail", "-c", command+" || [ $? = 1 ]")
	out = strings.ReplaceAll(out, "go: downloading", "")
	if complaint.MatchString(out) || strings.Contains(out, "exit status 2") {
		f.t.Errorf("it complains:\n%s", out)
	}
}

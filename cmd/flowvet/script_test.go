package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/flowvet/flowvet/passes"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"flowvet":   main,
		"plainvet":  func() { unitchecker.Main(passes.Analyzers()...) },
		"cacheprog": serveBuildCache,
		"hang":      hang,
	})
}

// hang makes the file "hanging" and waits to be stopped.
func hang() {
	if os.WriteFile("hanging", nil, 0o666) == nil {
		time.Sleep(time.Hour)
	}
}

// The scripts' packages import next to nothing, which keeps them quick.
func TestScripts(t *testing.T) {
	out, err := exec.Command("go", "env", "GOCACHE", "CGO_ENABLED").Output()
	if err != nil {
		t.Fatal(err)
	}
	goCache, cgo, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "GOCACHE="+goCache, "GOPROXY=off", "GOTOOLCHAIN=local",
				"FLOWVET_CACHE="+filepath.Join(env.WorkDir, ".cache"))
			env.Vars = append(env.Vars, "GIT_CONFIG_NOSYSTEM=1", "GIT_CEILING_DIRECTORIES="+filepath.Dir(env.WorkDir),
				"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.com", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.com")
			for _, tool := range []string{"flowvet", "plainvet"} {
				path, err := exec.LookPath(tool)
				if err != nil {
					return err
				}
				env.Setenv(strings.ToUpper(tool), path)
			}
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "cgo" {
				return false, errors.New("unknown condition")
			}
			return cgo == "1" || os.Getenv("CI") != "", nil // CI must not skip
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "encode": encode, "await": await, "replace": replace, "commit": commit, "keep": keep, "editor": editor,
		},
	})
}

// status N program args... is like exec, but wants exactly that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// encode crlf|bom|utf16 files... saves the files again as another editor would.
func encode(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args[1:] {
		text := ts.ReadFile(name)
		switch args[0] {
		case "crlf":
			text = strings.ReplaceAll(text, "\n", "\r\n")
		case "bom":
			text = "\uFEFF" + text
		case "utf16":
			var wide []byte
			for _, unit := range utf16.Encode([]rune(text)) {
				wide = append(wide, byte(unit), byte(unit>>8))
			}
			text = string(wide)
		default:
			ts.Fatalf("unknown encoding %s", args[0])
		}
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(text), 0o666))
	}
}

// await file waits until a background command has made the file.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(ts.MkAbs(args[0])); err == nil {
			return
		}
	}
	ts.Fatalf("%s never appeared", args[0])
}

// replace file old new edits the first occurrence. Both texts may have \n and \t.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	unescape := strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace
	before, after, found := strings.Cut(ts.ReadFile(args[0]), unescape(args[1]))
	if !found {
		ts.Fatalf("%s has no %s", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(before+unescape(args[2])+after), 0o666))
}

// commit commits all that is in the current folder, which becomes a repository if need be.
func commit(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Check(ts.Exec("git", "init", "-q"))
	ts.Check(ts.Exec("git", "add", "-A"))
	ts.Check(ts.Exec("git", "commit", "-qm", "Change"))
}

// keep pattern file saves the parts of the last output that match, sorted.
func keep(ts *testscript.TestScript, _ bool, args []string) {
	matches := regexp.MustCompile(args[0]).FindAllString(ts.ReadFile("stdout"), -1)
	if matches == nil {
		ts.Fatalf("nothing matches %s", args[0])
	}
	slices.Sort(matches)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(strings.Join(matches, "\n")+"\n"), 0o666))
}

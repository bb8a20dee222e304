// Stdfix tests the suggested fixes on the standard library. At each level it
// turns the patch of flowvet -fix -diff into an overlay, builds std, and runs the
// tests of the fixed packages. It exits with 1 if any of that fails.
// See docs/fixes.md.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
)

var (
	levels = flag.String("levels", "default,strict", "the levels to test")
	keep   = flag.String("keep", "", "leave each level's overlay and patch in this `folder`")
	dryRun = flag.Bool("n", false, "make and type-check the fixes, but build and test nothing")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "stdfix:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	// Files that use cgo get no fixes, and it would run again for every test that imports them.
	if err := os.Setenv("CGO_ENABLED", "0"); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "stdfix")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	dir, err := filepath.Abs(cmp.Or(*keep, scratch))
	if err != nil {
		return err
	}
	flowvet, err := newFixer(ctx, scratch)
	if err != nil {
		return err
	}
	for level := range strings.SplitSeq(*levels, ",") {
		if level != "default" && level != "strict" {
			return fmt.Errorf("unknown level %q: the levels are default and strict", level)
		}
		if err := testLevel(ctx, flowvet, level, filepath.Join(dir, level)); err != nil {
			return fmt.Errorf("%s: %w", level, err)
		}
	}
	return nil
}

func testLevel(ctx context.Context, flowvet *fixer, level, dir string) error {
	if err := flowvet.printCounts(ctx, level); err != nil {
		return err
	}
	overlay, packages, err := flowvet.fix(ctx, level, dir)
	if err != nil || *dryRun {
		return err
	}
	// flowvet has type-checked every test.
	if _, err := output(exec.CommandContext(ctx, "go", "build", "-overlay="+overlay, "std")); err != nil {
		return err
	}
	fmt.Printf("%s: std builds\n", level)
	tested := slices.DeleteFunc(packages, needsSystem)
	if len(tested) == 0 {
		return nil
	}
	args := append([]string{"test", "-overlay=" + overlay, "-short", "-vet=off", "-timeout=30m"}, tested...)
	results, err := output(exec.CommandContext(ctx, "go", args...))
	if err != nil {
		return err
	}
	fmt.Printf("%s: the tests of %d fixed packages pass with -short, and %d more have no tests\n",
		level, strings.Count("\n"+results, "\nok "), strings.Count(results, "[no test files]"))
	return nil
}

// output runs cmd and returns all that it prints, which is also part of any error.
func output(cmd *exec.Cmd) (string, error) {
	text, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args[:2], " "), err, text)
	}
	return string(text), nil
}

// systemPackages, and those below them, have tests that use the network, start
// other programs or take minutes. They are only built and type-checked.
const systemPackages = `net os runtime syscall plugin log/syslog expvar time testing crypto/tls crypto/x509
	crypto/internal/fips140test crypto/internal/fips140deps crypto/internal/sysrand debug/buildinfo debug/gosym
	go/build go/importer go/internal internal/coverage internal/godebug internal/godebugs internal/platform internal/poll
	internal/syscall internal/synctest internal/testenv internal/trace internal/runtime/cgroup internal/cgrouptest`

func needsSystem(path string) bool {
	return slices.ContainsFunc(strings.Fields(systemPackages), func(root string) bool {
		return path == root || strings.HasPrefix(path, root+"/")
	})
}

// Stdfix tests the suggested fixes on the standard library. At each level it
// makes all of them in an overlay, builds std, and runs the tests of the
// fixed packages. It exits with 1 if any of that fails. See docs/fixes.md.
package main

import (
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

func run(ctx context.Context) (err error) {
	// Files that use cgo get no fixes, and it would run again for every test that imports them.
	if err := os.Setenv("CGO_ENABLED", "0"); err != nil {
		return err
	}
	dir := *keep
	if dir == "" {
		if dir, err = os.MkdirTemp("", "stdfix"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
	}
	for level := range strings.SplitSeq(*levels, ",") {
		if level != "default" && level != "strict" {
			return fmt.Errorf("unknown level %q: the levels are default and strict", level)
		}
		if err := testLevel(ctx, level, filepath.Join(dir, level)); err != nil {
			return fmt.Errorf("%s: %w", level, err)
		}
	}
	return nil
}

func testLevel(ctx context.Context, level, dir string) error {
	fixed, err := fixStd(ctx, level == "strict")
	if err != nil {
		return err
	}
	fixed.print(level)
	overlay, err := fixed.save(dir)
	if err != nil || *dryRun {
		return err
	}
	// The last round of fixing has type-checked every test.
	commands := [][]string{{"build", overlay, "std"}}
	tested := slices.DeleteFunc(slices.Clone(fixed.packages), needsSystem)
	if len(tested) > 0 {
		commands = append(commands, append([]string{"test", overlay, "-short", "-vet=off", "-timeout=30m"}, tested...))
	}
	var output strings.Builder
	for _, args := range commands {
		if err := goCommand(ctx, &output, args); err != nil {
			return fmt.Errorf("go %s: %w\n%s", args[0], err, &output)
		}
		fmt.Printf("%s: go %s passes\n", level, args[0])
	}
	fmt.Printf("%s: the tests of %d fixed packages ran with -short, and %d more have no tests\n",
		level, strings.Count("\n"+output.String(), "\nok "), strings.Count(output.String(), "[no test files]"))
	return nil
}

func goCommand(ctx context.Context, output *strings.Builder, args []string) error {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Stdout, cmd.Stderr = output, output
	return cmd.Run()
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

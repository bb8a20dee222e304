package command

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
)

func runVersion(ctx context.Context, args []string) int {
	switch {
	case len(args) == 1 && isHelpFlag(args[0]):
		return runHelp(ctx, nil)
	case len(args) > 0:
		return fail(errors.New("version takes no arguments"))
	}
	fmt.Printf("flowvet %s %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return exitClean
}

// version returns what the go command recorded: the module's version, or one
// made from the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

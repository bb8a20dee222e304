package driver

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A cEnv holds the settings that only a run of cgo needs. The go command starts
// the C compiler to print them, so they are read on demand.
type cEnv struct{ CGO_CPPFLAGS, CGO_CFLAGS, PKG_CONFIG string }

// cVariables are the prefixes of the variables that steer the C compiler or pkg-config.
var cVariables = []string{"CGO_", "PKG_CONFIG", "CPATH=", "C_INCLUDE_PATH=", "SDKROOT="}

// identifyCToolchain hashes the C compiler and its settings, without running anything.
func (d *Driver) identifyCToolchain(env *goEnv) Digest {
	h := newHasher()
	h.strings(env.CC)
	if words := splitQuoted(env.CC); len(words) > 0 {
		path, _ := exec.LookPath(words[0]) // cgo will say so if there is none
		if info, err := os.Stat(path); err == nil {
			h.strings(path, fmt.Sprint(info.Size(), info.ModTime().UnixNano()))
		}
	}
	saved, _ := hashFile(env.GOENV) // most people have no such file
	h.digest(saved)
	for _, variable := range d.environ() {
		if slices.ContainsFunc(cVariables, func(prefix string) bool { return strings.HasPrefix(variable, prefix) }) {
			h.strings(variable)
		}
	}
	return h.sum()
}

// errNeedsGoCommand says that a package uses SWIG, or has a flag that is not a plain one.
//
// Some flags make a C compiler load code, which analyzing a package must never
// do. The go command knows which, so it is left to judge all but the plainest.
var errNeedsGoCommand = errors.New("only the go command can run cgo on this package")

// cFlags returns the flags for the C compiler, in the go command's order.
func (r *run) cFlags(ctx context.Context, l *listedPackage) ([]string, error) {
	if l.usesSwig() || !l.Standard && !(plainCFlags(l.CgoCPPFLAGS) && plainCFlags(l.CgoCFLAGS)) {
		return nil, errNeedsGoCommand
	}
	env, err := r.cEnv()
	if err != nil {
		return nil, err
	}
	configured, err := r.pkgConfig(ctx, l, env)
	return slices.Concat(splitQuoted(env.CGO_CPPFLAGS), l.CgoCPPFLAGS, configured, splitQuoted(env.CGO_CFLAGS), l.CgoCFLAGS), err
}

func (r *run) pkgConfig(ctx context.Context, l *listedPackage, env *cEnv) ([]string, error) {
	if len(l.CgoPkgConfig) == 0 {
		return nil, nil
	}
	command := splitQuoted(env.PKG_CONFIG)
	if len(command) == 0 || slices.ContainsFunc(l.CgoPkgConfig, func(arg string) bool { return !plainPkgConfigArg().MatchString(arg) }) {
		return nil, errNeedsGoCommand
	}
	out, err := outputOf(r.command(ctx, l.Dir, command[0], append([]string{"--cflags"}, l.CgoPkgConfig...)...))
	if err != nil {
		return nil, err
	}
	flags := strings.Fields(string(out))
	if strings.ContainsAny(string(out), `\'"`) || !plainCFlags(flags) {
		return nil, errNeedsGoCommand
	}
	return flags, nil
}

var (
	plainPkgConfigArg = anyOf(`--static`, `\w[\w.+-]*`)

	plainCFlag = anyOf(
		`-[DU][A-Za-z_]\w*(=[^@-]*)?`,
		`-[IF][^@-].*`,
		`-std=[a-z][a-z0-9+]*`,
		`-W[\w=+-]+`, // with no comma, it passes nothing on to another program
		`-O[0-3gsz]?|-g[0-3]?|-w|-ansi|-pedantic(-errors)?|-pipe|-pthread`,
		`-f(no-)?(PIC|pic|PIE|pie|blocks|common|exceptions|fast-math|ms-extensions|objc-arc|omit-frame-pointer|openmp)`,
		`-f(no-)?(stack-check|stack-protector(-all|-strong)?|strict-aliasing|visibility=\w+)`,
		`-m(32|64|(arch|cpu|tune)=\w[\w.+-]*|macosx-version-min=[\d.]+)`,
		`-m(no-)?(aes|avx[\da-z]*|sss?e[\d.]*|ms-bitfields|stack-arg-probe)`,
	)
	cFlagWithOperand = anyOf(`-[DUIFx]|-include|-isystem|-isysroot|-framework|-arch`)
	plainOperand     = anyOf(`[\w./][^@]*`)
)

func anyOf(patterns ...string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(` + strings.Join(patterns, "|") + `)$`) })
}

// plainCFlags reports whether the flags only name macros, folders, warnings and dialects.
func plainCFlags(flags []string) bool {
	for len(flags) > 0 {
		switch {
		case plainCFlag().MatchString(flags[0]):
			flags = flags[1:]
		case len(flags) > 1 && cFlagWithOperand().MatchString(flags[0]) && plainOperand().MatchString(flags[1]):
			flags = flags[2:]
		default:
			return false
		}
	}
	return true
}

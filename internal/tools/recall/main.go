// Recall measures how many realistic slips a Go checker notices.
//
// It copies part of the Go distribution into a scratch module, plants one slip
// in each function that offers a place for one, and runs every checker on the
// clean copy and on the damaged one. A slip counts as caught when the checker
// reports a line of that function that it did not report before.
//
//	go run ./internal/tools/recall [-paths] [-dir D] [-module M] [-missed NAME] 'NAME=COMMAND'...
//
// COMMAND runs under sh in the module's root and prints file:line:col lines.
// Some slips leave a correct program, so 100% is neither reachable nor wanted:
// compare checkers, and read each figure beside its reports on the clean copy.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
)

var (
	scratch = flag.String("dir", filepath.Join(os.TempDir(), "recall"), "scratch `folder`; its clean/ and damaged/ are replaced")
	module  = flag.String("module", "", "damage a copy of the module in this `folder` instead of the Go distribution")
	missed  = flag.String("missed", "", "list the slips that this `checker` missed")
	paths   = flag.Bool("paths", false, "plant the slips of paths.go instead of those of kinds.go")
)

// A line is a line of a file, named relative to the module's root.
type line struct {
	file string
	n    int
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *paths {
		kinds = pathKinds
	}
	root := must(filepath.Abs(*scratch))
	clean, damaged := filepath.Join(root, "clean"), filepath.Join(root, "damaged")
	check(os.RemoveAll(clean))
	check(os.RemoveAll(damaged))
	if *module == "" {
		copyDistribution(clean)
	} else {
		check(os.CopyFS(clean, os.DirFS(*module)))
	}
	check(os.CopyFS(damaged, os.DirFS(clean)))
	slips := plant(clean, damaged)

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "checker\t%s\tall\tclean-reports\n", strings.Join(kinds, "\t"))
	row := func(name string, counts func(slip) bool, noise string) {
		byKind, all := map[string]int{}, 0
		for _, s := range slips {
			if counts(s) {
				byKind[s.kind]++
				all++
			}
		}
		fmt.Fprint(table, name)
		for _, kind := range kinds {
			fmt.Fprintf(table, "\t%d", byKind[kind])
		}
		fmt.Fprintf(table, "\t%d\t%s\n", all, noise)
	}
	row("planted", func(slip) bool { return true }, "-")
	for _, arg := range flag.Args() {
		name, command, ok := strings.Cut(arg, "=")
		if !ok {
			log.Fatalf("%q: want NAME=COMMAND", arg)
		}
		before, after := reports(clean, command), reports(damaged, command)
		caught := func(s slip) bool {
			for n := s.first; n <= s.last; n++ {
				if at := (line{s.at.file, n}); after[at] && !before[at] {
					return true
				}
			}
			return false
		}
		row(name, caught, strconv.Itoa(len(before)))
		if name == *missed {
			for _, s := range slices.DeleteFunc(slices.Clone(slips), caught) {
				fmt.Printf("%s:%d: %s\n", filepath.Join(damaged, s.at.file), s.at.n, s.kind)
			}
		}
	}
	check(table.Flush())
}

// Indented lines are related positions, not reports, and do not match.
var position = regexp.MustCompile(`(?m)^(\S+\.go):(\d+):\d+: \S`)

// reports runs a checker in dir and returns the lines that it reports.
func reports(dir, command string) map[line]bool {
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	lines := map[line]bool{}
	for _, m := range position.FindAllStringSubmatch(string(out), -1) {
		file := filepath.Clean(strings.TrimPrefix(m[1], dir+"/"))
		lines[line{file, must(strconv.Atoi(m[2]))}] = true
	}
	if err != nil && len(lines) == 0 {
		log.Fatalf("%s: %v\n%s", command, err, out)
	}
	return lines
}

func check(err error) {
	if exit, ok := err.(*exec.ExitError); ok {
		log.Fatalf("%v\n%s", err, exit.Stderr)
	} else if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

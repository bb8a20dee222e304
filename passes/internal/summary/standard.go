package summary

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
)

var standardRoots = strings.Fields(`archive bufio bytes cmp compress container context crypto database debug embed encoding errors
	expvar flag fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp
	runtime simd slices sort strconv strings structs sync syscall testing text time unicode unique vendor weak`)

// isStandard reports whether a package is in the standard library. Any module
// may be named like one of its folders. Without a module, only the path can tell.
func isStandard(pkgPath string, module *analysis.Module) bool {
	if module != nil && module.Path != "" {
		return module.Path == "std"
	}
	root, _, _ := strings.Cut(pkgPath, "/")
	return slices.Contains(standardRoots, root)
}

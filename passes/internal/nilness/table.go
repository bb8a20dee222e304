package nilness

import (
	"go/types"
	"slices"
	"strings"
)

// byConvention is the summary of a function whose body is not known: beside an
// error, the first result is zero. The others may well tell of the attempt, as may
// one of type any, and a function may be a cleanup that is always to be called.
func byConvention(results *types.Tuple) Summary {
	if !endsInError(results) {
		return Summary{}
	}
	err, first := only(results.Len()-1), results.At(0).Type()
	failure := Pattern{NonZero: err}
	_, isFunc := first.Underlying().(*types.Signature)
	if results.Len() > 1 && !isFunc && !types.Identical(first, types.Universe.Lookup("any").Type()) {
		failure.Zero = only(0)
	}
	return Summary{Outcomes: []Outcome{{Results: failure}, {Results: Pattern{Zero: err}}}}
}

// listed returns what the source does not show of a function, and what a driver
// that does not analyze the standard library must know all the same.
func listed(fn *types.Func) (Summary, bool) {
	if fn.Pkg() == nil {
		return Summary{}, false
	}
	is := func(names ...string) bool { return slices.Contains(names, fn.Name()) }
	isMethod := fn.Signature().Recv() != nil
	switch path := fn.Pkg().Path(); {
	case path == "errors" && is("New"), path == "fmt" && is("Errorf"):
		return Summary{Outcomes: []Outcome{{Results: Pattern{NonZero: only(0)}}}, Exact: true}, true
	case path == "errors" && is("Is", "As") && !isMethod, path == "os" && is("IsExist", "IsNotExist", "IsPermission", "IsTimeout"):
		// Only a nil target, which nobody passes, matches a nil error.
		return Summary{Outcomes: []Outcome{{Pattern{Zero: only(0)}, Pattern{Zero: only(0)}}, {Args: Pattern{NonZero: only(0)}}}}, true
	case path == "net/http" && is("Do", "Get", "Head", "Post", "PostForm") && endsInError(fn.Signature().Results()):
		// There is a response beside the error only when a redirect is refused.
		return byConvention(fn.Signature().Results()), true
	case path == "database/sql" && isMethod && fn.Exported() && endsInError(fn.Signature().Results()) &&
		is("Begin", "BeginTx", "Conn", "Exec", "ExecContext", "Prepare", "PrepareContext", "Query", "QueryContext"):
		return byConvention(fn.Signature().Results()), true // their bodies hide it in a closure that is retried
	case path == "errors" && is("AsType"), path == "sync" && isMethod && is("Load", "LoadAndDelete"):
		return Summary{Outcomes: []Outcome{{Results: Pattern{Zero: only(0) | only(1)}}, {Results: Pattern{NonZero: only(1)}}}}, true
	case path == "github.com/gorilla/sessions" && is("Get", "New"):
		return Summary{}, true // a store gives a new session beside the error of a bad cookie
	case strings.HasPrefix(path, "k8s.io/client-go/kubernetes/typed/") && is("Get", "List", "Create", "Update", "UpdateStatus", "Patch"):
		return Summary{}, true // a generated client gives an empty object beside an error
	}
	return Summary{}, false
}

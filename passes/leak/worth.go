package leak

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// isWorthTracing judges a call before anything is known of its result's uses.
func (r *resource) isWorthTracing() bool {
	if r.fn.Strict {
		return r.evidence != resources.None
	}
	return r.evidence >= resources.Encoder && !r.fn.InTest() // whose process is short-lived
}

// needsReleasing reports whether there is evidence enough that the function owns the resource.
func (r *resource) needsReleasing() bool {
	if r.evidence == resources.Encoder && len(r.trace.Uses) == 0 {
		return true // whereas it is usual to leave one unclosed when writing fails
	} else if r.evidence == resources.Encoder && !r.fn.Strict {
		return false
	}
	return r.evidence >= resources.Usual || slices.ContainsFunc(r.trace.Uses, func(use resources.Use) bool {
		return use.Fate == resources.Released && r.isOnMainLine(use) || use.Fate == resources.Returned && r.evidence == resources.Named && r.isOpaque()
	})
}

// isOpaque reports whether the callee cannot be seen. One whose body shows
// nothing to close often has a Close method only to satisfy an interface.
func (r *resource) isOpaque() bool {
	return r.call.SSA.(*ssa.Call).Call.StaticCallee() == nil
}

// isOnMainLine reports whether a use is in the same block of statements as the
// acquisition. A Close in a branch may be of something that is shared, and broken.
func (r *resource) isOnMainLine(use resources.Use) bool {
	for c := range use.At.Enclosing((*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		return c.Contains(r.call.Cursor)
	}
	return false
}

// worthReporting drops the paths that end with the process, or may.
func (r *resource) worthReporting(paths []held.Path) []held.Path {
	name := r.fn.SSA.Name()
	isMain := r.fn.SSA.Signature.Recv() == nil && (name == "main" && r.fn.Pass.Pkg.Name() == "main" || name == "TestMain" && r.fn.InTest())
	return slices.DeleteFunc(paths, func(p held.Path) bool {
		return p.Next.Kind == held.Exit && (isMain || p.End.Kind != flow.Return)
	})
}

// isNewMistake reports whether r lacks a release of its own. The cases of a switch
// that fill one variable, and lose it at one exit, all lack the same one.
func (r *resource) isNewMistake(first held.Path) bool {
	return r.fn.Strict || len(r.trace.Holders) == 0 || r.fn.Blame([2]any{r.trace.Holders[0], first.End})
}

// isKeptBySibling reports whether r is dropped beside another result that can be
// closed, as in server, _ := listen(), and so probably owns it.
func (r *resource) isKeptBySibling() bool {
	return len(r.trace.Holders) == 0 && slices.ContainsFunc(r.call.Results(), func(result *flow.Step) bool {
		if result == nil || result.User == nil || result.User.Kind != flow.Write {
			return false
		}
		return types.NewMethodSet(result.Type()).Lookup(nil, "Close") != nil
	})
}

package leak

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/resources"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func (r *resource) unsafeFixes(facts *held.Result, paths []held.Path) []analysis.SuggestedFix {
	assignment, ok := r.call.Cursor.Parent().Node().(*ast.AssignStmt)
	if !ok || len(assignment.Rhs) > 1 || r.releaseSuffix() == "" {
		return nil
	}
	release := suggest.Release{Acquire: r.call.Cursor, Subject: assignment.Lhs[r.result], Suffix: r.releaseSuffix(), Repeatable: r.isStandard()}
	for _, use := range r.trace.Uses {
		release.Elsewhere = release.Elsewhere || use.Kind == resources.Released
		release.HandedOn = release.HandedOn || use.Kind != resources.Released
	}
	for _, p := range paths {
		var exit ast.Node
		if jump := facts.WayOut(p).Jump; jump != nil {
			exit = jump
		} else if p.Next.Kind != held.Exit {
			return nil // a deferred call would see only one of the values
		} else if ret, ok := p.End.Syntax().(*ast.ReturnStmt); ok {
			exit = ret
		}
		release.Exits = append(release.Exits, exit)
	}
	return suggest.AddRelease(r.fn, release)
}

// isStandard reports whether the standard library opens r. What that has may be released twice.
func (r *resource) isStandard() bool {
	callee := r.call.Callee()
	return callee != nil && callee.Pkg() != nil && slices.Contains([]string{"os", "net", "net/http", "database/sql", "context"}, callee.Pkg().Path())
}

// releaseSuffix returns what follows r's name in a call that gives it up, or "".
func (r *resource) releaseSuffix() string {
	switch {
	case r.isReleasedBy(models.ByCall):
		return "()"
	case r.isReleasedBy(models.ByBody):
		return ".Body.Close()"
	}
	for _, name := range slices.Concat([]string{"Rollback", "Close"}, r.Methods) {
		method := typesx.Method(r.typ, name)
		if method != nil && name != "Commit" && (r.isReleasedBy(name) || name == "Close") && (method.Signature().Params().Len() == 0 || method.Signature().Variadic()) {
			return "." + name + "()"
		}
	}
	return ""
}

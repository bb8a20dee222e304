package locks

import (
	"go/ast"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func (f *function) addUnlock(m *mutex, p held.Path, way held.WayOut) []analysis.SuggestedFix {
	lock := p.From.Step
	if !f.ops[p.From].Direct() || f.Receiver(lock) == nil {
		return nil
	}
	release := suggest.Release{Acquire: lock.Cursor, Subject: f.Receiver(lock), Suffix: ".Unlock()", Elsewhere: m.Has(held.Release), HandedOn: m.Has(held.HandOn)}
	if f.ops[p.From].Read {
		release.Suffix = ".RUnlock()"
	}
	var exit ast.Node
	if way.Jump != nil {
		exit = way.Jump
	} else if ret, ok := p.End.Syntax().(*ast.ReturnStmt); ok {
		exit = ret
	}
	release.Exits = []ast.Node{exit}
	return suggest.AddRelease(f.Func, release)
}

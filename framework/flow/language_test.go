package flow_test

import (
	"fmt"
	"go/token"
	"path"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/internal/must"
)

// TestLanguage judges the graph by what a backward and a forward analysis
// conclude from it. A line without a comment says that its store may be read,
// its value is unknown, and its variables have not escaped.
func TestLanguage(t *testing.T) {
	for _, name := range flowtest.Glob(t, "flow/language/*.go") {
		t.Run(path.Base(name), func(t *testing.T) {
			file := flowtest.Load(t, name)
			file.Expect(t, "dead", deadStores)
			file.Expect(t, "value", flowtest.Values)
			file.Expect(t, "exposed", accesses(func(s *flow.Step) bool { return s.Exposed }))
			file.Expect(t, "aliased", accesses(func(s *flow.Step) bool { return s.Aliased }))
		})
	}
}

func deadStores(f *flow.Func, note func(token.Pos, string)) {
	for _, s := range must.Get(liveness.Analyze(f)).DeadStores() {
		if !s.Implicit {
			note(s.Pos(), s.Var.Name)
		}
	}
}

// accesses is the view of the reads and writes in the source that pick accepts.
func accesses(pick func(*flow.Step) bool) flowtest.View {
	return func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Var != nil && !s.Implicit && pick(s) {
				note(s.Pos(), s.Var.Name)
			}
		}
	}
}

func TestVaryingConstants(t *testing.T) {
	flowtest.Load(t, "flow/varying.go").Expect(t, "varies", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			for _, arg := range s.Args {
				if arg.Varies && s.Cursor.Valid() {
					note(s.Pos(), arg.SSA.(*ssa.Const).Value.String())
				}
			}
		}
	})
}

func TestLoops(t *testing.T) {
	file := flowtest.Load(t, "flow/loops.go")
	file.Expect(t, "loop", func(f *flow.Func, note func(token.Pos, string)) {
		for _, loop := range f.Loops {
			text, at := fmt.Sprint("depth ", depth(loop)), f.Cursor
			if loop.Clobbers {
				text += " clobbers"
			}
			if loop.Cursor.Valid() {
				at = loop.Cursor
			}
			note(at.Node().Pos(), text)
		}
	})
	file.Expect(t, "within", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if flowtest.Seen(s) != nil && s.Block.Loop != nil {
				note(s.Pos(), fmt.Sprint(depth(s.Block.Loop)))
			}
		}
	})
}

func depth(loop *flow.Loop) int {
	if loop == nil {
		return 0
	}
	return 1 + depth(loop.Parent)
}

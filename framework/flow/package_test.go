package flow_test

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func TestFunctions(t *testing.T) {
	src := flowtest.Source(t, "flow/functions.go")
	src.Skip = func(_ *ast.File, decl *ast.FuncDecl) bool {
		return decl.Name.Name == "skipped" || decl.Name.Name == "see"
	}
	var got []string
	for _, f := range flowtest.Build(t, src).Funcs {
		got = append(got, f.SSA.Name())
	}
	// roles$1 is called on the spot and roles$2 is a loop's body: both are part of roles.
	if want := []string{"init$1", "roles", "roles$2$1", "roles$3", "cells"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if src.Files[0].Decls[2].(*ast.FuncDecl).Body == nil {
		t.Error("skipping a function changed the caller's syntax")
	}
}

func TestSkipFile(t *testing.T) {
	src := flowtest.Source(t, "flow/functions.go")
	initializers := len(src.Info.InitOrder)
	src.Skip, src.SkipFile = nil, func(file *ast.File) bool { return file == src.Files[0] }
	for _, f := range flowtest.Build(t, src).Funcs {
		if f.SSA.Name() != "see" {
			t.Errorf("%s was built", f.SSA.Name())
		}
	}
	if len(src.Info.InitOrder) != initializers || src.Info.InitOrder[0] == nil {
		t.Error("skipping a file changed the caller's Info")
	}
}

func TestNewPackageReportsAFailure(t *testing.T) {
	src := flowtest.Source(t, "flow/functions.go")
	src.Info = new(types.Info)
	if _, err := flow.NewPackage(src); err == nil || !strings.Contains(err.Error(), "building the SSA of fixture") {
		t.Errorf("with an empty Info, the error is %v", err)
	}
}

func TestWithoutKnowledgeACallCanDoAnything(t *testing.T) {
	src := flowtest.Source(t, "flow/language/addresses.go")
	src.Knowledge = nil
	f := flowtest.Build(t, src).Func(t, "borrowedToRead")
	for _, s := range f.Steps {
		if s.Kind == flow.Call && !(s.Clobbers && s.MayPanic) || s.Kind == flow.Read && !s.Aliased {
			t.Errorf("%v %s is trusted", s.Kind, s.Text())
		}
	}
}

func TestRoles(t *testing.T) {
	file := flowtest.Load(t, "flow/functions.go")
	for name, want := range map[string]map[string]flow.Role{
		"roles":   {"p": flow.Receiver, "a": flow.Parameter, "n": flow.Result, "local": flow.Local},
		"roles$3": {"n": flow.Captured},
	} {
		got := make(map[string]flow.Role)
		for _, v := range file.Func(t, name).Vars {
			got[v.Object.Name()] = v.Role
		}
		if !maps.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

// A variable keeps a cell of its own for the parts that are not mentioned.
func TestCells(t *testing.T) {
	f := flowtest.Load(t, "flow/functions.go").Func(t, "cells")
	if got, want := flowtest.Braces(f.Cells), "{all.a all.b list list[2] some some.b whole}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRecovers(t *testing.T) {
	file := flowtest.Load(t, "flow/language/defers.go")
	for name, want := range map[string]bool{
		"namedResult": false, "nothingRecovers": false,
		"recoveredPanicReturnsIt": true, "unknownCallMayRecover": true, "recoversInAnIteratorLoop": true,
	} {
		if got := file.Func(t, name).Recovers; got != want {
			t.Errorf("%s: Recovers = %t", name, got)
		}
	}
}

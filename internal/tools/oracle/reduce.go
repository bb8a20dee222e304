package oracle

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"regexp"
	"slices"

	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
)

// Reduce deletes code from a fault's program for as long as a fault like it remains.
func (o *Oracle) Reduce(ctx context.Context, fault Fault) (Fault, error) {
	for {
		src := fault.Program.Source
		cuts := possibleCuts(src)
		singles := make([][]edit, len(cuts))
		for i := range cuts {
			singles[i] = cuts[i : i+1]
		}
		harmless, err := o.stillFaulty(ctx, fault, singles)
		if err != nil || len(harmless) == 0 {
			return fault, err
		}
		// Cuts that each keep the fault often do so together, which saves rounds.
		var combined [][]edit
		var all []edit
		for _, h := range harmless {
			if !anyConflict(all, h.cuts) {
				all = append(slices.Clone(all), h.cuts...)
				combined = append(combined, all)
			}
		}
		together, err := o.stillFaulty(ctx, fault, combined)
		if err != nil {
			return fault, err
		}
		fault = append(together, harmless...)[0].fault
	}
}

// A reduction is a set of cuts, with the fault that remains after them.
type reduction struct {
	cuts  []edit
	fault Fault
}

// stillFaulty returns the sets of cuts that keep the fault, the most effective first.
func (o *Oracle) stillFaulty(ctx context.Context, fault Fault, choices [][]edit) (kept []reduction, err error) {
	var programs []Program
	cutsOf := map[string][]edit{}
	for i, cuts := range choices {
		if src, ok := o.repair(splice(fault.Program.Source, cuts)); ok && len(src) < len(fault.Program.Source) {
			programs = append(programs, Program{Name: fmt.Sprint(i), Source: src})
			cutsOf[fmt.Sprint(i)] = cuts
		}
	}
	report, err := o.Test(ctx, programs, nil)
	if err != nil {
		return nil, err
	}
	for _, f := range report.Faults {
		if cuts, ok := cutsOf[f.Program.Name]; ok && f.Key == fault.Key && gist(f) == gist(fault) {
			delete(cutsOf, f.Program.Name)
			f.Program.Name = fault.Program.Name
			kept = append(kept, reduction{cuts, f})
		}
	}
	return kept, nil
}

var particulars = regexp.MustCompile(`^in Run\(.*?\), |\d+|(it is|it was) .*`)

// gist is the evidence without its values and positions.
func gist(f Fault) string { return particulars.ReplaceAllString(f.Evidence, "") }

// repair deletes what a cut has left ill-typed, such as unused variables and imports.
func (o *Oracle) repair(src []byte) ([]byte, bool) {
	for range 12 {
		file, err := o.world.Check(src)
		if err == nil {
			o.world.Release(file)
			src, err = format.Source(src)
			return src, err == nil
		}
		typeErr, ok := errors.AsType[*inprocess.TypeError](err)
		if !ok {
			break
		}
		cuts := slices.DeleteFunc(possibleCuts(src), func(e edit) bool {
			return e.text != "" || typeErr.Offset < e.start || e.end <= typeErr.Offset
		})
		if len(cuts) == 0 {
			break
		}
		src = splice(src, cuts[len(cuts)-1:])
	}
	return nil, false
}

// synchronizes matches the statements that a goroutine cannot do without.
var synchronizes = regexp.MustCompile(`^(go |(defer )?close\(|<-|defer lib\.Swallow\(\)\s+<-|\w+, \w+ := make)`)

// possibleCuts lists ways to delete a declaration or a statement, or to
// replace a statement by a block inside it. Outer ones come first.
func possibleCuts(src []byte) (cuts []edit) {
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	offset := func(pos token.Pos) int { return int(pos - file.FileStart) }
	cut := func(n ast.Node, text string) { cuts = append(cuts, edit{offset(n.Pos()), offset(n.End()), text}) }
	cutEach := func(list []ast.Stmt) {
		for _, stmt := range list {
			if synchronizes.Match(src[offset(stmt.Pos()):]) {
				continue
			}
			cut(stmt, "")
			for _, block := range blocksOf(stmt) {
				cut(stmt, string(src[offset(block.Lbrace)+1:offset(block.Rbrace)]))
			}
		}
	}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Name.Name != "Run" {
				cut(n, "")
			}
		case *ast.ImportSpec:
			cut(n, "")
		case *ast.BlockStmt:
			cutEach(n.List)
		case *ast.CaseClause:
			cutEach(n.Body)
		case *ast.CommClause:
			cutEach(n.Body)
		}
	}
	return cuts
}

// blocksOf lists the outermost blocks in a statement.
func blocksOf(stmt ast.Stmt) (blocks []*ast.BlockStmt) {
	ast.Inspect(stmt, func(n ast.Node) bool {
		block, ok := n.(*ast.BlockStmt)
		if ok {
			blocks = append(blocks, block)
		}
		return !ok
	})
	return blocks
}

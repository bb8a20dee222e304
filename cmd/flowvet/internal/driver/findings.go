package driver

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
)

// findings turns u's diagnostics into values that outlive its syntax.
func (u *unit) findings() []Finding {
	editable := make(map[*token.File]Digest)
	for file, source := range u.texts {
		if !u.rewritten(file) {
			editable[file] = source.digest
		}
	}
	var findings []Finding
	claims := u.claims()
	for _, d := range u.diagnostics {
		if slices.Contains(u.forgiven, d.Pos) {
			continue // the compiler says it already
		}
		f := Finding{Check: d.check, Category: d.Category, Message: d.Message, Location: u.locate(d.Pos, d.End)}
		for _, related := range d.Related {
			if related.Message == claim.SuspectNote {
				f.Suspect = true
			} else {
				f.Related = append(f.Related, Related{related.Message, u.locate(related.Pos, related.End)})
			}
		}
		f.Fix = FirstFix(u.Fset, d.Diagnostic, editable)
		c := cmp.Or(claims[claimKey{d.check, d.Pos, d.End}], new(claim.Claim))
		f.Occurrences = c.Occurrences
		for _, unsafe := range c.UnsafeFixes {
			if fix := convertFix(u.Fset, unsafe, editable); fix != nil {
				f.UnsafeFixes = append(f.UnsafeFixes, fix)
			}
		}
		findings = append(findings, f)
	}
	return sortFindings(findings)
}

type claimKey struct {
	check    string
	pos, end token.Pos
}

// claims has what diagnostics lack, such as the fixes that other hosts would apply unasked.
func (u *unit) claims() map[claimKey]*claim.Claim {
	byKey := make(map[claimKey]*claim.Claim)
	for a, result := range u.ResultOf {
		claims, _ := result.([]*claim.Claim)
		for _, c := range claims {
			byKey[claimKey{a.Name, c.Range().Pos(), c.Range().End()}] = c
		}
	}
	return byKey
}

func (u *unit) locate(pos, end token.Pos) Location {
	file := u.Fset.File(pos)
	if file == nil {
		return Location{}
	}
	if end < pos || u.Fset.File(end) != file {
		end = pos
	}
	shown := placeOf(file.Position(pos))
	if u.rewritten(file) {
		return u.locateInOriginal(shown, placeOf(file.Position(end)))
	}
	return Location{File: file.Name(), Start: pointAt(file, pos), End: pointAt(file, end), Shown: shown}
}

func pointAt(file *token.File, pos token.Pos) Point {
	p := file.PositionFor(pos, false)
	return Point{p.Offset, p.Line, p.Column}
}

// rewritten reports whether file is cgo's output.
func (u *unit) rewritten(file *token.File) bool {
	_, parsed := u.texts[file]
	return parsed && !slices.Contains(u.node.pkg.GoFiles, file.Name())
}

// locateInOriginal follows cgo's //line directives back to the user's file.
func (u *unit) locateInOriginal(start, end Place) Location {
	text, _ := u.readFile(start.File) // with no text, only the offsets are lost
	loc := Location{File: start.File, Start: pointIn(text, start), Shown: start}
	if loc.End = pointIn(text, end); end.File != start.File || end.compare(start) < 0 {
		loc.End = loc.Start
	}
	return loc
}

func pointIn(text []byte, at Place) Point {
	p := Point{Line: at.Line, Column: max(at.Column, 1)}
	number := 0
	for line := range bytes.Lines(text) {
		if number++; number == at.Line {
			p.Column = min(p.Column, len(bytes.TrimRight(line, "\r\n"))+1)
			p.Offset += p.Column - 1
			break
		}
		p.Offset += len(line)
	}
	return p
}

// FirstFix returns the first suggested fix of d, if it has one and each edit
// lies within one of the editable files, which are given with their digests.
func FirstFix(fset *token.FileSet, d analysis.Diagnostic, editable map[*token.File]Digest) *Fix {
	if len(d.SuggestedFixes) == 0 || len(d.SuggestedFixes[0].TextEdits) == 0 {
		return nil
	}
	return convertFix(fset, d.SuggestedFixes[0], editable)
}

func convertFix(fset *token.FileSet, suggested analysis.SuggestedFix, editable map[*token.File]Digest) *Fix {
	fix := &Fix{Message: suggested.Message}
	for _, edit := range suggested.TextEdits {
		file, end := fset.File(edit.Pos), cmp.Or(edit.End, edit.Pos)
		base, ok := editable[file]
		if !ok || end < edit.Pos || fset.File(end) != file {
			return nil
		}
		fix.Edits = append(fix.Edits, Edit{file.Name(), pointAt(file, edit.Pos), pointAt(file, end), string(edit.NewText), base})
	}
	return fix
}

// Findings are stored as gob, which unlike JSON keeps text that is not UTF-8.
func encodeFindings(findings []Finding, dir string) []byte {
	if len(findings) == 0 {
		return nil
	}
	var buf bytes.Buffer
	if err := gob.NewEncoder(&buf).Encode(storedFindings{dir, findings}); err != nil {
		panic(err) // gob can encode any Finding
	}
	return buf.Bytes()
}

func decodeFindings(data []byte, dir string) ([]Finding, bool) {
	var stored storedFindings
	if len(data) > 0 && gob.NewDecoder(bytes.NewReader(data)).Decode(&stored) != nil {
		return nil, false
	}
	return stored.in(dir)
}

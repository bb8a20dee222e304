package flowtest

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
)

// A View says something about positions in a function.
type View func(f *flow.Func, note func(pos token.Pos, text string))

// Expect compares what view says of each line, joined by commas, with the
// line's comment "// key: text". A line with no such comment expects nothing.
// One comment may hold several keys, as in "// in: {a} | out: {}".
func (file *File) Expect(t testing.TB, key string, view View) {
	t.Helper()
	fset := file.Source.Fset
	notes := make(map[int][]string)
	for _, f := range file.Funcs {
		view(f, func(pos token.Pos, text string) {
			line := fset.Position(pos).Line
			notes[line] = append(notes[line], text)
		})
	}
	want := file.comments(key)
	lines := slices.AppendSeq(slices.Collect(maps.Keys(want)), maps.Keys(notes))
	slices.Sort(lines)
	name := fset.File(file.Source.Files[0].Pos()).Name()
	for _, line := range slices.Compact(lines) {
		if got := strings.Join(notes[line], ", "); got != want[line] {
			t.Errorf("%s:%d: %s: got %q, want %q", name, line, key, got, want[line])
		}
	}
}

func (file *File) comments(key string) map[int]string {
	texts := make(map[int]string)
	for _, group := range file.Source.Files[0].Comments {
		for _, comment := range group.List {
			for part := range strings.SplitSeq(strings.TrimPrefix(comment.Text, "// "), " | ") {
				if text, ok := strings.CutPrefix(part, key+": "); ok {
					texts[file.Source.Fset.Position(comment.Pos()).Line] = text
				}
			}
		}
	}
	return texts
}

// ExpectBlocks is Expect for the facts at both ends of every block, which
// stand under the keys "in" and "out" on the line where the block starts.
func (file *File) ExpectBlocks(t testing.TB, facts func(*flow.Func, *flow.Block) (in, out string)) {
	t.Helper()
	for _, key := range []string{"in", "out"} {
		file.Expect(t, key, func(f *flow.Func, note func(token.Pos, string)) {
			for _, b := range f.Blocks {
				in, out := facts(f, b)
				note(start(f, b), map[string]string{"in": in, "out": out}[key])
			}
		})
	}
}

// ExpectSets is ExpectBlocks for bit sets. solve returns them and their members.
func ExpectSets[T any](t testing.TB, file *File, solve func(*flow.Func) (*flow.Facts[*bitset.BitSet], []T)) {
	t.Helper()
	file.ExpectBlocks(t, func(f *flow.Func, b *flow.Block) (in, out string) {
		facts, members := solve(f)
		return Set(facts.In(b), members), Set(facts.Out(b), members)
	})
}

// start returns the position of the function for its entry block, and that of
// the first step for another. If no step has one, it is the closing brace.
func start(f *flow.Func, b *flow.Block) token.Pos {
	if b.Index == 0 {
		return f.Cursor.Node().Pos()
	}
	for _, s := range b.Steps {
		if s.Pos().IsValid() {
			return s.Pos()
		}
	}
	return f.Cursor.Node().End() - 1
}

// Set is [Braces] for those of members that are in set.
func Set[T any](set *bitset.BitSet, members []T) string {
	var present []T
	for i := range set.EachSet() {
		present = append(present, members[i])
	}
	return Braces(present)
}

// Braces spells members as "{a b}", sorted, and with no spaces within a member.
func Braces[T any](members []T) string {
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = strings.ReplaceAll(fmt.Sprint(member), " ", "")
	}
	slices.Sort(names)
	return "{" + strings.Join(names, " ") + "}"
}

// Seen returns the argument of a call of the prelude's see, or nil for another step.
func Seen(s *flow.Step) *flow.Step {
	if callee := s.Callee(); callee != nil && callee.Name() == "see" {
		return s.Args[1]
	}
	return nil
}

// Values is the View of what constant propagation knows of each argument of
// see. It has nothing to say of one that is unknown.
func Values(f *flow.Func, note func(token.Pos, string)) {
	known := must.Get(constants.Analyze(f))
	for _, s := range f.Steps {
		switch arg := Seen(s); {
		case arg == nil:
		case !known.Runs(s):
			note(s.Pos(), "unreachable")
		case known.Value(arg).String() != "unknown":
			note(s.Pos(), known.Value(arg).String())
		}
	}
}

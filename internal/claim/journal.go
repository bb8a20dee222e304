package claim

import (
	"cmp"
	"go/token"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
)

// A host that can show more than findings adds one of these analyzers to the
// Requires of each check. In any other host, every diagnostic counts as a finding.
var (
	// WantsNotes lets a check report diagnostics of the category [Incomplete].
	WantsNotes = &analysis.Analyzer{
		Name: "flowvetnotes",
		Doc:  "let flowvet's checks say where a search gave up",
		Run:  func(*analysis.Pass) (any, error) { return nil, nil },
	}
	// KeepsJournal has the checks write to its result, a *[Journal].
	KeepsJournal = &analysis.Analyzer{
		Name:       "flowvetjournal",
		Doc:        "record the findings that the rules of flowvet's checks hold back",
		ResultType: reflect.TypeFor[*Journal](),
		Run:        func(*analysis.Pass) (any, error) { return new(Journal), nil },
	}
)

// Incomplete is the category of a diagnostic which says that a search gave up in a
// function, so that it may have more findings. It is no finding itself.
const Incomplete = "incomplete"

// Failure is the category of a diagnostic which says that some code was not analyzed as it should be.
const Failure = "failure"

// A Journal lists what rules have held back in a package. It is safe for concurrent use.
type Journal struct {
	mutex sync.Mutex
	holds []Hold
}

// A Hold says that a rule keeps a finding from the default level.
type Hold struct {
	Pos         token.Pos
	Check, Rule string
	// Doc says what the rule applies to.
	Doc string
	// Silent says that no level reports the finding. Otherwise the strict one does, and with Suspect that one too.
	Silent, Suspect bool
}

// Add records a hold, once.
func (j *Journal) Add(h Hold) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.holds = append(j.holds, h)
}

// Holds returns the holds in order of position.
func (j *Journal) Holds() []Hold {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return slices.Compact(slices.SortedFunc(slices.Values(j.holds), func(a, b Hold) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.Check, b.Check), cmp.Compare(a.Rule, b.Rule))
	}))
}

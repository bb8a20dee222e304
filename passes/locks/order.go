package locks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// An ordering is a place where the package takes one mutex while it holds another.
type ordering struct {
	mutexes.OrderedSite
	fn *check.Func
}

// A reversal is an ordering, and one the other way round. That has no function if it is in another package.
type reversal struct{ own, other ordering }

var orderRules = check.Rules[reversal]{
	{Name: "cannot-block", Level: check.Silent, Applies: check.Any(reversal.onlyReads, reversal.hasOuterLock),
		Doc:     "both orders are under a third mutex, or take one of the two only for reading",
		Example: "outer.Lock(); a.Lock(); b.Lock() // and elsewhere outer, b, a"},
	{Name: "lock-order", Level: check.Suspect, Applies: check.Always[reversal],
		Doc:     "two mutexes are taken in both orders, which deadlocks only if they are of the same two objects",
		Example: "a.Lock(); b.Lock() // and elsewhere b, a"},
}

func (r reversal) onlyReads() bool {
	return r.own.First.Read && r.other.Second.Read || r.own.Second.Read && r.other.First.Read
}

func (r reversal) hasOuterLock() bool {
	return slices.ContainsFunc(r.own.Under, func(c mutexes.Class) bool { return slices.Contains(r.other.Under, c) })
}

func noteOrders(fn *check.Func) {
	if fn.Level < check.Suspect || fn.InTest() {
		return
	}
	all := check.Memo[[]ordering](fn.Package)
	for _, site := range fn.Locksets().Orders(fn.Graph()) {
		*all = append(*all, ordering{site, fn})
	}
}

// reportReversedOrders reports each pair of mutexes once, at the order that fewer places of the package have.
func reportReversedOrders(p *check.Package) {
	own := *check.Memo[[]ordering](p)
	byPair := make(map[[2]mutexes.Class][]ordering)
	add := func(o ordering) {
		pair := [2]mutexes.Class{o.First.Class, o.Second.Class}
		byPair[pair] = append(byPair[pair], o)
	}
	for _, o := range own {
		add(o)
	}
	for _, order := range p.Calls.Locks.ImportedOrders() {
		add(ordering{OrderedSite: mutexes.OrderedSite{Order: order}})
	}
	for _, o := range slices.Backward(own) {
		first, second := o.First.Class, o.Second.Class
		same, others := byPair[[2]mutexes.Class{first, second}], byPair[[2]mutexes.Class{second, first}]
		if len(others) == 0 || len(same) > len(others) && others[0].fn != nil {
			continue
		}
		r := reversal{o, others[0]}
		if orderRules.Admit(o.fn, o.Step.Pos(), r) && p.Blame([2]string{min(first.Name, second.Name), max(first.Name, second.Name)}) {
			o.fn.Report(r.claim())
		}
	}
}

func (r reversal) claim() claim.Claim {
	own, other := r.own, r.other
	where := other.In
	notes := append(own.firstLockNotes(own.fn), check.ChainNotes(own.Chain)...)
	if other.fn != nil {
		where = own.fn.LineFrom(own.Step.Pos(), other.Step.Pos())
		notes = append(notes, other.firstLockNotes(own.fn)...)
		notes = append(append(notes, claim.Note{At: other.Step, Text: "and then " + shortName(other.Second) + " here"}), check.ChainNotes(other.Chain)...)
	}
	return claim.Claim{
		Step: own.Step, Certainty: claim.May, Proposition: claim.Untestable{Reason: "it needs two goroutines, and a schedule that no run has to have"},
		Statement: fmt.Sprintf("%s is locked while %s is held", shortName(own.Second), shortName(own.First)),
		Cause:     where + " takes them in the other order, so the two may deadlock",
		Notes:     notes,
	}
}

// firstLockNotes returns the note for where o takes its first mutex, in a claim about fn.
func (o ordering) firstLockNotes(fn *check.Func) []claim.Note {
	for _, site := range slices.Backward(o.fn.Locksets().Sites) {
		if site.Class == o.First.Class && site.Effect == mutexes.Locks && site.Step.Index < o.Step.Index {
			if o.fn == fn {
				return []claim.Note{{Role: claim.Cause, Step: site.Step, Text: shortName(o.First) + " is locked here"}}
			}
			return []claim.Note{{At: site.Step, Text: "the other order locks " + shortName(o.First) + " here"}}
		}
	}
	return nil
}

// shortName returns a class as in "Cache.mu", or with its package for a variable.
func shortName(l mutexes.Lock) string {
	if strings.Contains(l.Name, "struct{") {
		return l.Var + " of an unnamed struct"
	}
	parts := strings.Split(l.Name[strings.LastIndexByte(l.Name, '/')+1:], ".")
	return strings.Join(parts[max(len(parts)-2, 0):], ".")
}

package unguarded

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// A usage is all that the package does with one datum.
type usage struct {
	all, writes []*access
	// guards holds the mutexes beside it that are held for some write, and locked an access that shows that of the first.
	guards []mutexes.Class
	locked *access
	// common holds the mutexes of any kind that all those writes hold.
	common []mutexes.Class
	// balance is how many more lines hold a guard than do not, once that has been counted.
	balance *int
}

func newUsage(all []*access) *usage {
	u := &usage{all: all}
	for _, a := range all {
		if !a.write {
			continue
		}
		u.writes = append(u.writes, a)
		held := a.heldClasses()
		guards := slices.DeleteFunc(slices.Clone(held), func(c mutexes.Class) bool { return !a.candidates[c] })
		if len(guards) == 0 {
			continue
		} else if u.locked == nil {
			u.locked, u.common = a, held
		}
		u.common = slices.DeleteFunc(u.common, func(c mutexes.Class) bool { return !slices.Contains(held, c) })
		for _, guard := range guards {
			if !slices.Contains(u.guards, guard) {
				u.guards = append(u.guards, guard)
			}
		}
	}
	return u
}

// heldClasses returns the mutexes that a surely holds for writing, by itself or by all its callers.
func (a *access) heldClasses() (classes []mutexes.Class) {
	for _, l := range a.held.Must {
		if !l.Read {
			classes = append(classes, l.Class)
		}
	}
	for _, c := range a.in.heldByFirstCaller(maxCalls) {
		if !slices.Contains(classes, c) && a.in.alwaysHolds(c) && !a.in.releasesBefore(a.step, c) {
			classes = append(classes, c)
		}
	}
	return classes
}

// heldByFirstCaller returns the mutexes that one chain of calls holds for writing. Those that all hold are among them.
func (f *function) heldByFirstCaller(depth int) (classes []mutexes.Class) {
	i := slices.IndexFunc(f.index.calls[f.key], func(c call) bool { return !c.isOnNewObject() })
	if i < 0 || depth == 0 {
		return nil
	}
	c := f.index.calls[f.key][i]
	for _, l := range c.held.Must {
		if !l.Read {
			classes = append(classes, l.Class)
		}
	}
	return append(classes, c.from.heldByFirstCaller(depth-1)...)
}

func (f *function) releasesBefore(s *flow.Step, c mutexes.Class) bool {
	return slices.ContainsFunc(f.Locksets().Sites, func(site mutexes.Site) bool {
		return site.Class == c && site.Effect.MayUnlock() && site.IsImmediate() && site.Step.Index < s.Index
	})
}

func (a *access) holds(guard mutexes.Class) bool {
	return mutexes.Has(a.held.Must, guard) || a.in.alwaysHolds(guard)
}

// A kind says how it is known that an access needs a mutex.
type kind uint8

const (
	inferred    kind = iota // a write holds it
	declared                // a model says so
	sharedWrite             // it is a write, and holds only the read side
	readsHold               // it is a write, and every read holds it
)

// A finding is an access without its guard.
type finding struct {
	*access
	*usage
	kind  kind
	guard mutexes.Class
	// example is an access that holds the guard, or nil.
	example *access
	// entry is where a chain of calls to it starts, and near is the function's own Lock or Unlock of the guard beside it, or nil.
	entry *function
	near  *mutexes.Site
}

// maxCalls is how far an access may be from an entry. Beyond that, too much is unknown.
const maxCalls = 2

func (u *usage) findings() (found []finding) {
	guard, isDeclared := u.all[0].declaredGuard()
	for _, a := range u.all {
		f := finding{access: a, usage: u}
		switch {
		case a.write && a.holdsOnlyReadLock() && (a.candidates[a.held.Must[0].Class] || a.held.Must[0].Class == guard):
			f.kind, f.guard = sharedWrite, a.held.Must[0].Class
			f.example = u.find(func(other *access) bool { return other.in != a.in && other.holds(f.guard) })
			if f.entry = a.in; isDeclared {
				f.kind = declared
			} else if f.example == nil {
				continue
			}
		case isDeclared && !mayHold(a.held.May, guard):
			const anyDepth = 8
			f.kind, f.guard, f.entry = declared, guard, cmp.Or(a.in.unlockedEntry(guard, anyDepth), a.in.ifUncalled(guard))
			f.example = u.find(func(other *access) bool { return other.holds(guard) })
		case isDeclared:
		case u.locked != nil:
			f.guard, f.example, f.entry = u.guards[0], u.locked, u.unlockedEntryOf(a)
		case a.write && len(a.held.May) == 0:
			f.findGuardOfReads()
		}
		if f.entry != nil {
			f.near = a.siteNear(func(c mutexes.Class) bool { return c == f.guard })
			found = append(found, f)
		}
	}
	return found
}

func (a *access) holdsOnlyReadLock() bool {
	return len(a.held.Must) == 1 && len(a.held.May) == 1 && a.held.Must[0].Read
}

func (u *usage) find(match func(*access) bool) *access {
	if i := slices.IndexFunc(u.all, match); i >= 0 {
		return u.all[i]
	}
	return nil
}

// unlockedEntryOf returns an entry from which a holds no guard, and nothing else that all the writers hold.
func (u *usage) unlockedEntryOf(a *access) (entry *function) {
	for _, guard := range slices.Concat(u.guards, u.common) {
		if entry = a.in.unlockedEntry(guard, maxCalls); entry == nil || mayHold(a.held.May, guard) {
			return nil
		}
	}
	return entry
}

// ifUncalled returns f if it is declared, and the package has no call that could hold guard for it.
func (f *function) ifUncalled(guard mutexes.Class) *function {
	if f.SSA.Parent() == nil && len(f.callers()) == 0 && !f.index.values[f.key] && !f.expectsLock(guard) {
		return f
	}
	return nil
}

// findGuardOfReads completes f if it is a goroutine's write, beside a lock that every read holds.
func (f *finding) findGuardOfReads() {
	site := f.siteNear(func(c mutexes.Class) bool { return f.candidates[c] })
	if site == nil || f.in.goroutine(maxCalls) == nil {
		return
	}
	f.kind, f.guard = readsHold, site.Class
	f.example = f.find(func(other *access) bool { return !other.write && other.in != f.in })
	if f.example != nil && f.find(func(other *access) bool { return !other.write && other.in != f.in && !other.holds(f.guard) }) == nil {
		f.entry = f.in.unlockedEntry(f.guard, maxCalls)
	}
}

func (a *access) declaredGuard() (mutexes.Class, bool) {
	m := a.model()
	path := models.GuardOf(a.owner, a.v.Pkg(), m.Guard)
	if m.Guard == "" || path == nil {
		return mutexes.Class{}, false
	}
	owner, guard := a.owner, path[len(path)-1]
	if len(path) > 1 {
		owner = path[len(path)-2].Type()
	} else if !guard.IsField() {
		owner = nil
	}
	// A mutex that is embedded in the guard is the one that its methods are called on.
	for named := guard; ; named = guard {
		_, index, _ := types.LookupFieldOrMethod(named.Type(), true, nil, "Lock")
		if len(index) < 2 {
			return mutexes.ClassOf(owner, guard), true
		}
		owner, guard = named.Type(), typesx.Field(named.Type(), index[0])
	}
}

// maxLines is how far an access may be from a Lock or an Unlock to look like a slip.
const maxLines = 5

// siteNear returns the function's own Lock just after a, or its Unlock just before it, or nil.
func (a *access) siteNear(match func(mutexes.Class) bool) *mutexes.Site {
	sites, line := a.in.Locksets().Sites, a.in.Line(a.step.Pos())
	next, _ := slices.BinarySearchFunc(sites, a.step.Index, func(site mutexes.Site, index int) int { return site.Step.Index - index })
	for i := max(next-maxLines, 0); i < min(next+maxLines, len(sites)); i++ {
		site := &sites[i]
		distance := a.in.Line(site.Step.Pos()) - line
		if site.Direct() && site.IsImmediate() && match(site.Class) && max(distance, -distance) <= maxLines &&
			(site.Effect == mutexes.Locks && distance > 0 || site.Effect == mutexes.Unlocks && distance < 0) {
			return site
		}
	}
	return nil
}

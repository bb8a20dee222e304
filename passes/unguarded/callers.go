package unguarded

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// An index holds what the package's functions do, once each has been looked at.
type index struct {
	pkg      *types.Package
	mutexes  map[any]map[mutexes.Class]bool // by struct
	accesses map[datum][]*access
	data     []datum // in the order of their first access
	// calls holds those of each *types.Func and *ast.FuncLit, and of the interfaces' methods by name.
	calls map[any][]call
	// values holds the functions that are handed on, to be called from who knows where.
	values map[any]bool
	// readSideWrites holds those under the RLock of a mutex, one for each function and datum.
	readSideWrites map[mutexes.Class][]*access

	unlocked  map[query]*function
	locked    map[query]bool
	firstWait map[*function]int
}

// A function is one that has been looked at.
type function struct {
	*check.Func
	index *index
	key   any // in index.calls
}

// A call is one by a function of the package.
type call struct {
	from   *function
	step   *flow.Step
	held   mutexes.Lockset
	starts bool // a goroutine
}

// A query is about a function and a mutex.
type query struct {
	*function
	mutexes.Class
	depth int
}

func (f *function) addCall(s *flow.Step) {
	target, starts := check.Started(f.Graph(), s)
	if value, makes := f.FuncValue(s); makes {
		_, isStarted := check.Started(f.Graph(), cmp.Or(s.User, s))
		f.index.values[keyOf(value)] = f.index.values[keyOf(value)] || !s.OnlyCalled() && !isStarted
		return
	} else if !starts {
		target = f.Target(s)
	}
	if target.Literal == nil && (target.Func == nil || target.Func.Pkg() != f.Pass.Pkg && !typesx.IsAbstract(target.Func)) {
		return
	}
	c := call{from: f, step: s, starts: starts}
	if s.Kind == flow.Call && !starts {
		c.held = f.Locksets().Before(s)
	} else if !starts {
		for _, site := range f.Locksets().Sites { // a deferred call may run under any of them
			c.held.May = append(c.held.May, mutexes.Lock{Class: site.Class})
		}
	}
	f.index.calls[keyOf(target)] = append(f.index.calls[keyOf(target)], c)
}

func keyOf(target flow.Target) any {
	switch {
	case target.Func == nil:
		return target.Literal
	case typesx.IsAbstract(target.Func):
		return target.Func.Name()
	}
	return target.Func.Origin()
}

// callers returns the calls that may be of f.
func (f *function) callers() []call {
	if f.SSA.Signature.Recv() != nil {
		return slices.Concat(f.index.calls[f.key], f.index.calls[f.SSA.Name()])
	}
	return f.index.calls[f.key]
}

func (f *function) isExported() bool { return f.SSA.Parent() == nil && token.IsExported(f.SSA.Name()) }

// isInit reports whether f runs before any goroutine of its package can.
func (f *function) isInit() bool {
	return f.SSA.Parent() == nil && f.SSA.Signature.Recv() == nil && strings.HasPrefix(f.SSA.Name(), "init#")
}

// mayHold reports whether any of locks may be guard: it is of its class, or is one that was handed in.
func mayHold(locks []mutexes.Lock, guard mutexes.Class) bool {
	return slices.ContainsFunc(locks, func(l mutexes.Lock) bool { return l.Class == guard || !l.IsNamed() && !l.Private || l.Var == "L" })
}

// unlockedEntry returns an exported function or a goroutine that comes to f within
// depth calls, and cannot hold guard on the way. It returns nil if there is none.
func (f *function) unlockedEntry(guard mutexes.Class, depth int) *function {
	q := query{f, guard, depth}
	entry, known := f.index.unlocked[q]
	if !known {
		entry = f.findUnlockedEntry(guard, depth)
		f.index.unlocked[q] = entry
	}
	return entry
}

func (f *function) findUnlockedEntry(guard mutexes.Class, depth int) *function {
	if f.expectsLock(guard) {
		return nil
	}
	callers := f.callers()
	if f.isExported() && !slices.ContainsFunc(callers, func(c call) bool { return mayHold(c.held.May, guard) || c.from.alwaysHolds(guard) }) {
		return f
	}
	for _, c := range f.index.calls[f.key] {
		switch {
		case c.starts && !c.from.passesLock(c.step, guard):
			return f
		case c.starts || depth == 0 || f.isExported() || mayHold(c.held.May, guard) || c.isOnNewObject() || c.from.hasWaited(c.step):
		case c.from.unlockedEntry(guard, depth-1) != nil:
			return c.from.unlockedEntry(guard, depth-1)
		}
	}
	return nil
}

// passesLock reports whether f starts a goroutine under guard, and leaves it locked for that.
func (f *function) passesLock(start *flow.Step, guard mutexes.Class) bool {
	return mutexes.Has(f.Locksets().Before(start).May, guard) && !slices.ContainsFunc(f.Locksets().Sites, func(site mutexes.Site) bool {
		return site.Class == guard && site.Effect == mutexes.Unlocks && site.Direct()
	})
}

func (c call) isOnNewObject() bool {
	return slices.ContainsFunc(c.from.Target(c.step).Args, func(arg *flow.Step) bool { return typesx.IsPointer(arg.Type()) && isNew(arg) })
}

// alwaysHolds reports whether every caller of f holds guard for it.
func (f *function) alwaysHolds(guard mutexes.Class) bool {
	q := query{function: f, Class: guard}
	holds, known := f.index.locked[q]
	if !known {
		f.index.locked[q] = true // for a cycle of calls
		callers := f.index.calls[f.key]
		holds = len(callers) > 0 && !f.isExported() && !f.index.values[f.key] && !slices.ContainsFunc(callers, func(c call) bool {
			return c.starts || !mutexes.Has(c.held.Must, guard) && !c.isOnNewObject() && !c.from.alwaysHolds(guard)
		}) && slices.ContainsFunc(callers, func(c call) bool { return !c.isOnNewObject() })
		f.index.locked[q] = holds
	}
	return holds
}

var saysLocked = regexp.MustCompile(`(?i)\b(held|holds?|holding|locked|(thread|goroutine|concurrency).safe|concurrent(ly)?)\b|checklocks`)

func saysCallerLocks(decl *ast.FuncDecl) bool {
	return names.HoldsLock.Matches(decl.Name.Name) || saysLocked.MatchString(decl.Doc.Text()) ||
		decl.Recv != nil && names.HoldsLock.Matches(types.ExprString(decl.Recv.List[0].Type))
}

// expectsLock reports whether f's name, its receiver's, its comment or an unlock that comes first says that its caller has guard.
func (f *function) expectsLock(guard mutexes.Class) bool {
	if decl, ok := f.Cursor.Node().(*ast.FuncDecl); ok && saysCallerLocks(decl) {
		return true
	}
	sites := f.Locksets().Sites
	i := slices.IndexFunc(sites, func(site mutexes.Site) bool { return site.Class == guard && site.Effect != mutexes.Unchanged })
	return i >= 0 && sites[i].Effect.MayUnlock()
}

// hasWaited reports whether f may wait for another goroutine before s.
func (f *function) hasWaited(s *flow.Step) bool {
	first, known := f.index.firstWait[f]
	if !known {
		first = slices.IndexFunc(f.Steps, check.WaitsForEvent)
		f.index.firstWait[f] = first
	}
	return 0 <= first && first < s.Index
}

// goroutine returns the body of the only goroutine that comes to f within depth calls, or nil.
func (f *function) goroutine(depth int) (body *function) {
	if f.isExported() || f.index.values[f.key] {
		return nil
	}
	for _, c := range f.callers() {
		from := f
		if !c.starts {
			if c.isOnNewObject() {
				continue
			} else if depth == 0 {
				return nil
			}
			from = c.from.goroutine(depth - 1)
		}
		if from == nil || body != nil && from != body {
			return nil
		}
		body = from
	}
	return body
}

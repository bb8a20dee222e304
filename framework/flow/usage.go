package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"
)

// A usage says what a function may do to a variable while it runs, and what it
// may let other code do afterwards.
type usage uint8

const (
	readNow usage = 1 << iota
	writtenNow
	readLater
	writtenLater
)

// later returns the usage of a function that may itself run at any later time.
func (u usage) later() (later usage) {
	if u&(readNow|readLater) != 0 {
		later |= readLater
	}
	if u&(writtenNow|writtenLater) != 0 {
		later |= writtenLater
	}
	return later
}

// usageOf returns what address's function, and the closures in it, do through address.
func (p *Package) usageOf(address ssa.Value) usage {
	var s sharing
	p.survey(address, &s)
	return s.use
}

// sharing describes all the uses of a captured variable.
type sharing struct {
	use         usage // apart from the write in its declaration
	initialized bool  // the declaration gives it a value
	holders     int   // closures and deferred calls that have it
	owner       *ssa.Function
}

// sharingOf describes the variable behind free, in all the functions that have it.
func (p *Package) sharingOf(free *ssa.FreeVar) sharing {
	var origin ssa.Value = free
	for free != nil {
		if origin = bindingOf(free); origin == nil {
			return sharing{use: readLater | writtenLater}
		}
		free, _ = origin.(*ssa.FreeVar)
	}
	s, known := p.sharing[origin]
	if !known {
		s.owner = origin.Parent()
		if _, isAlloc := origin.(*ssa.Alloc); !isAlloc {
			s.use = readLater | writtenLater // a per-iteration loop variable
		}
		p.survey(origin, &s)
		p.sharing[origin] = s
	}
	return s
}

// survey adds the uses of address to s.
func (p *Package) survey(address ssa.Value, s *sharing) {
	const leaked = readLater | writtenLater
	for _, use := range *address.Referrers() {
		switch use := use.(type) {
		case *ssa.UnOp:
			s.use |= readNow
		case *ssa.Store:
			switch {
			case use.Val == address:
				s.use |= leaked
			case p.initializes(use):
				s.initialized = true
			default:
				s.use |= writtenNow
			}
		case *ssa.FieldAddr:
			p.survey(use, s)
		case *ssa.IndexAddr:
			if !pointsToArray(address) {
				s.use |= leaked
			}
			p.survey(use, s)
		case *ssa.MakeClosure:
			p.surveyClosure(use, address, s)
		case *ssa.Call:
			s.use |= p.argumentUsage(use.Common(), address)
		case *ssa.Defer:
			s.use |= p.argumentUsage(use.Common(), address)
			s.holders++
		default:
			s.use |= leaked
		}
	}
}

func (p *Package) surveyClosure(closure *ssa.MakeClosure, address ssa.Value, s *sharing) {
	fn := closure.Fn.(*ssa.Function)
	if fn.Parent() == nil {
		s.use |= readLater | writtenLater // the receiver of a method value
		return
	}
	outer := s.use
	s.use = 0
	p.survey(fn.FreeVars[slices.Index(closure.Bindings, address)], s)
	switch p.roles[fn] {
	case escaping:
		s.use = s.use.later()
	case deferred, calledHere:
		s.holders++
	}
	s.use |= outer
}

func (p *Package) argumentUsage(call *ssa.CallCommon, address ssa.Value) (use usage) {
	summary := p.summaryOf(call)
	for i, arg := range call.Args {
		if arg != address {
			continue
		}
		if param := summary.Param(i); param.Borrowed && !call.IsInvoke() {
			use |= param.usage(AllFields)
		} else {
			use |= readLater | writtenLater
		}
	}
	return use
}

// initializes reports whether store is part of a declaration, and so comes
// before any closure over the variable.
func (p *Package) initializes(store *ssa.Store) bool {
	alloc, ok := store.Addr.(*ssa.Alloc)
	if !ok {
		return false
	}
	if store.Pos() == token.NoPos {
		_, isArgument := store.Val.(*ssa.Parameter)
		return isArgument
	}
	if store.Pos() != alloc.Pos() {
		return false
	}
	// Before Go 1.22, every pass of a range loop writes the same variable.
	kind := p.syntax.at(store.Pos()).ParentEdgeKind()
	return kind != edge.RangeStmt_Key && kind != edge.RangeStmt_Value || store.Block() == alloc.Block()
}

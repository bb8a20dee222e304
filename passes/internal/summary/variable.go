package summary

import (
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
)

// uses is what may be done with the memory that a reference refers to.
type uses struct {
	reads, writes flow.Fields
	escapes       bool // the reference may outlive the call
}

func (u *uses) add(more uses) {
	u.reads |= more.reads
	u.writes |= more.writes
	u.escapes = u.escapes || more.escapes
}

// A variable is a parameter, a local that holds a reference (a pointer, slice,
// map or function), or the value of a function literal.
type variable struct {
	obj *types.Var // nil for a function literal
	uses
	copies []copyEdge

	declared bool // it starts out nil, or with a value whose assignment is seen
	foreign  bool // it is assigned a reference to memory that may predate the call
	unstable bool // it may be assigned through a pointer or by a closure
}

// A copyEdge says that a reference to a place is copied to a variable, whose
// uses are therefore uses of that place.
type copyEdge struct {
	from place
	to   *variable
}

func (v *variable) degree() int               { return len(v.copies) }
func (v *variable) successor(i int) *variable { return v.copies[i].to }

// settleUses completes the uses of variables that are all copied to one
// another. They refer to the same type, since no type is a part of itself.
func settleUses(group []*variable) {
	var all uses
	for _, v := range group {
		all.add(v.uses)
		for _, edge := range v.copies {
			all.add(edge.from.widen(edge.to.uses))
		}
	}
	for _, v := range group {
		v.uses = all
	}
}

// A place is a piece of memory. The zero place is one that the call itself
// creates, such as a local variable.
type place struct {
	shared bool        // it may predate the call, and is reached through no variable
	via    *variable   // it is what this variable refers to, or a part of that
	part   bool        // it is only a part
	fields flow.Fields // the field that holds that part
	holder *variable   // it is this variable itself
}

var sharedPlace = place{shared: true}

// field returns the place of the i'th field of the struct at p.
func (p place) field(i int) place { return p.narrow(flow.Field(i)) }

// element returns the place of some of the elements at p.
func (p place) element() place { return p.narrow(flow.AllFields) }

func (p place) narrow(fields flow.Fields) place {
	if !p.part {
		p.part, p.fields = true, fields
	}
	return p
}

// widen restates uses of p as uses of the whole that p is a part of.
func (p place) widen(u uses) uses {
	if p.part && u.reads != 0 {
		u.reads = p.fields
	}
	if p.part && u.writes != 0 {
		u.writes = p.fields
	}
	return u
}

// lend records uses of p that have no bearing on the function's own effects.
func (p place) lend(u uses) {
	if p.via != nil {
		p.via.add(p.widen(u))
	}
}

func (p place) escape() { p.lend(uses{escapes: true}) }

func (p place) copyTo(v *variable) {
	if p.via != nil {
		p.via.copies = append(p.via.copies, copyEdge{p, v})
	}
}

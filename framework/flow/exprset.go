package flow

import "github.com/bits-and-blooms/bitset"

// A Dependence says which members of a set each step puts out of date. It is
// the kill set of analyses whose members are facts about expressions.
type Dependence struct {
	size   int
	loads  map[Location]*bitset.BitSet // the members that load from each location
	stale  map[Location]*bitset.BitSet // those that a store there puts out of date; made on demand
	byRoot map[*Var][]dependent
	masks  map[*Var]*bitset.BitSet
}

type dependent struct {
	member uint
	on     *Var
}

// NewDependence returns a Dependence for the members from 0 up to size, in
// which none depends on anything yet.
func NewDependence(size int) *Dependence {
	return &Dependence{
		size:   size,
		loads:  make(map[Location]*bitset.BitSet),
		stale:  make(map[Location]*bitset.BitSet),
		byRoot: make(map[*Var][]dependent),
		masks:  make(map[*Var]*bitset.BitSet),
	}
}

// OnVar makes a member depend on v. Like OnExpr, it must come before any Kill.
func (d *Dependence) OnVar(member int, v *Var) {
	d.byRoot[v.Root] = append(d.byRoot[v.Root], dependent{uint(member), v})
}

// OnExpr makes a member depend on all that e does.
func (d *Dependence) OnExpr(member int, e *Expr) {
	for _, v := range e.Vars {
		d.OnVar(member, v)
	}
	for _, location := range e.loads {
		if d.loads[location] == nil {
			d.loads[location] = bitset.New(uint(d.size))
		}
		d.loads[location].Set(uint(member))
	}
}

// Kill removes from set the members that s may put out of date.
func (d *Dependence) Kill(s *Step, set *bitset.BitSet) {
	if len(d.loads) > 0 {
		for _, location := range s.Stores() {
			set.InPlaceDifference(d.staleAfter(location))
		}
	}
	if !s.Defines() {
		return
	}
	dependents := d.byRoot[s.Var.Root]
	if len(dependents)*64 > d.size+256 {
		set.InPlaceDifference(d.mask(s.Var)) // by the word is quicker
		return
	}
	for _, dependent := range dependents {
		if dependent.on.Overlaps(s.Var) {
			set.Clear(dependent.member)
		}
	}
}

func (d *Dependence) staleAfter(stored Location) *bitset.BitSet {
	if d.stale[stored] == nil {
		d.stale[stored] = bitset.New(uint(d.size))
		for loaded, members := range d.loads {
			if loaded.Overlaps(stored) {
				d.stale[stored].InPlaceUnion(members)
			}
		}
	}
	return d.stale[stored]
}

func (d *Dependence) mask(v *Var) *bitset.BitSet {
	if d.masks[v] == nil {
		d.masks[v] = bitset.New(uint(d.size))
		for _, dependent := range d.byRoot[v.Root] {
			if dependent.on.Overlaps(v) {
				d.masks[v].Set(dependent.member)
			}
		}
	}
	return d.masks[v]
}

// An ExprSet numbers some expressions, as the members of an analysis's sets.
type ExprSet struct {
	Exprs []*Expr // by member

	dependence *Dependence
	members    []int32 // by Expr.Index: the member plus one, or 0
}

// Computations returns the set of f's expressions that have an operation and
// that keep, if not nil, accepts.
func (f *Func) Computations(keep func(*Expr) bool) *ExprSet {
	set := &ExprSet{members: make([]int32, len(f.Exprs))}
	for _, e := range f.Exprs {
		if e.Operations > 0 && len(e.Steps) > 0 && (keep == nil || keep(e)) {
			set.Exprs = append(set.Exprs, e)
			set.members[e.Index] = int32(len(set.Exprs))
		}
	}
	set.dependence = NewDependence(len(set.Exprs))
	for member, e := range set.Exprs {
		set.dependence.OnExpr(member, e)
	}
	return set
}

// Member returns e's number in the set. It reports false if e is nil or not in it.
func (set *ExprSet) Member(e *Expr) (uint, bool) {
	if e == nil || set.members[e.Index] == 0 {
		return 0, false
	}
	return uint(set.members[e.Index] - 1), true
}

// Transfer is the transfer function of a set of computed expressions, in
// either direction: s removes those that it puts out of date, and adds its own.
func (set *ExprSet) Transfer(s *Step, exprs *bitset.BitSet) *bitset.BitSet {
	set.dependence.Kill(s, exprs)
	if member, ok := set.Member(s.Expr); ok {
		exprs.Set(member)
	}
	return exprs
}

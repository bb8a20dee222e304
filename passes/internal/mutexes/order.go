package mutexes

import (
	"cmp"
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
)

// An Order says that a function waits for one mutex while it holds another.
type Order struct {
	First, Second Lock
	// Under holds the other classes that it surely holds then.
	Under []Class
	// In names the function, with its package.
	In string
}

// An OrderedSite is where an Order comes from.
type OrderedSite struct {
	Order
	Site
}

// maxNested bounds the work on a function that takes many mutexes at once.
const maxNested = 8

// Orders returns those of a function, given its locksets.
func (l *Locksets) Orders(f *flow.Func) (orders []OrderedSite) {
	for _, site := range l.Sites {
		held := l.Before(site.Step).Must
		if !site.IsImmediate() || site.Waits == Never || !site.Class.IsNamed() || len(held) > maxNested {
			continue
		}
		for _, first := range held {
			if first.Class == site.Class || !first.IsNamed() {
				continue
			}
			order := Order{First: first, Second: Lock{site.Class, site.Read}, In: f.SSA.Pkg.Pkg.Name() + "." + f.SSA.Name()}
			for _, other := range held {
				if other != first && !other.Read {
					order.Under = append(order.Under, other.Class)
				}
			}
			orders = append(orders, OrderedSite{order, site})
		}
	}
	return orders
}

// Orders holds those of a package's exported functions, and of all the packages below it.
type Orders struct{ List []Order }

// AFact makes Orders an analysis.Fact.
func (*Orders) AFact() {}

func (o *Orders) String() string { return fmt.Sprint(len(o.List), " orders") }

// ImportedOrders returns the orders in which other packages take their mutexes.
func (r *Result) ImportedOrders() []Order { return r.imported }

// ExchangeOrders imports the fact, and exports it again with what the summaries so far have met.
func (r *Result) ExchangeOrders(pass *analysis.Pass) {
	for _, imported := range pass.Pkg.Imports() {
		if below := new(Orders); pass.ImportPackageFact(imported, below) {
			r.imported = append(r.imported, below.List...)
		}
	}
	r.imported = distinct(r.imported)
	if all := distinct(slices.Concat(r.imported, r.own)); len(all) > 0 {
		pass.ExportPackageFact(&Orders{all})
	}
	r.own, r.exchanged = nil, true
}

// distinct keeps one function for each pair of mutexes.
func distinct(orders []Order) []Order {
	byPair := func(a, b Order) int {
		return cmp.Or(cmp.Compare(a.First.Name, b.First.Name), cmp.Compare(a.Second.Name, b.Second.Name))
	}
	slices.SortFunc(orders, func(a, b Order) int {
		return cmp.Or(byPair(a, b), cmp.Compare(a.In, b.In), cmp.Compare(len(a.Under), len(b.Under)))
	})
	return slices.CompactFunc(orders, func(a, b Order) bool { return byPair(a, b) == 0 })
}

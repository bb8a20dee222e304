// Package unordered reads what a later call of the same statement changes. The
// compiler makes the call first, so the second product is no repeat.
package unordered

type grid struct{ rows, cols int }

func (g *grid) grow() bool { g.rows++; return true }

func behindAnd(g *grid, more bool) (int, int, bool) {
	cells := g.rows * g.cols
	return cells, g.rows * g.cols, more && g.grow()
}

func behindOr(g *grid, a, b bool, use func(int, int, bool)) {
	cells := g.rows * g.cols
	use(cells, g.rows*g.cols, a || b && g.grow())
}

func pastAnotherOperand(g *grid, a, b bool) (int, int, bool, bool) {
	cells := g.rows * g.cols
	return cells, g.rows * g.cols, a && b, g.grow()
}

func beforeReceive(g *grid, grown chan bool) (int, int, bool) {
	cells := g.rows * g.cols
	return cells, g.rows * g.cols, <-grown
}

func local(more bool) (int, int, bool) {
	g := grid{2, 3}
	cells := g.rows * g.cols
	return cells, g.rows * g.cols, more && g.grow()
}

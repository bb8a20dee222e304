package flow

// An Edge leads from a block to From.Succs[Succ]. Two edges can join the same two blocks.
type Edge struct {
	From *Block
	Succ int
}

// To returns the block that e leads to.
func (e Edge) To() *Block { return e.From.Succs[e.Succ] }

// Branch returns the step that chooses e, or nil if there is no other way on.
func (e Edge) Branch() *Step { return e.From.Branch() }

// Outcome returns the value that the condition of e's branch has along e.
func (e Edge) Outcome() bool { return e.Succ == 0 }

// Entries returns the edges that lead to b, one for each of its Preds.
func (b *Block) Entries() []Edge {
	edges := make([]Edge, len(b.Preds))
	for i, pred := range b.Preds {
		edges[i].From = pred
		if pred.Succs[0] != b || i > 0 && b.Preds[i-1] == pred {
			edges[i].Succ = 1
		}
	}
	return edges
}

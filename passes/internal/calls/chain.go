package calls

import (
	"go/token"
	"slices"
	"strings"
)

// A Chain leads from a function, through its callees, to the line that a summary rests on.
type Chain []Link

// A Link is one line of a Chain.
type Link struct {
	In   string // the function
	Does string // as in "calls Len" or "locks c.mu"
	// Pos and End are known only in the function's own package, so that moving code leaves facts valid.
	Pos, End token.Pos
}

// maxLinks keeps the summaries of functions high in the call graph small.
const maxLinks = 5

// A Range is a piece of source.
type Range interface {
	Pos() token.Pos
	End() token.Pos
}

// Start returns the chain of something that f does itself.
func Start(f *Function, does string, at Range) Chain {
	return Chain{{f.Name(), does, at.Pos(), at.End()}}
}

// From returns c as it is for f, whose call leads there. A long chain loses links from its middle.
func (c Chain) From(f *Function, call Range) Chain {
	if len(c) == 0 {
		return nil
	}
	chain := append(Start(f, "calls "+c[0].In, call), c...)
	if len(chain) > maxLinks {
		return slices.Delete(chain, maxLinks-1, maxLinks)
	}
	return chain
}

// WithoutPositions returns c as a fact holds it.
func (c Chain) WithoutPositions() Chain {
	c = slices.Clone(c)
	for i := range c {
		c[i].Pos, c[i].End = token.NoPos, token.NoPos
	}
	return c
}

// String words c, as in "full calls Len, which locks c.mu".
func (c Chain) String() string {
	var words strings.Builder
	for i, link := range c {
		switch {
		case i == 0:
			words.WriteString(link.In)
		case c[i-1].Does == "calls "+link.In:
			words.WriteString(", which")
		default:
			words.WriteString(", and so on to " + link.In + ", which")
		}
		words.WriteString(" " + link.Does)
	}
	return words.String()
}

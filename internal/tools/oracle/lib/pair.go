package lib

// A Pair has a method for each way of treating a receiver.
type Pair struct{ X, Y int }

// Total reads both fields of a copy.
func (p Pair) Total() int { return p.X + p.Y }

// First reads one field.
func (p *Pair) First() int { return p.X }

// Show reads the other field.
func (p *Pair) Show() { Emit(p.Y) }

// Bump reads and writes one field.
func (p *Pair) Bump() { p.X++ }

// Grow is [Pair.Bump] for use in a condition.
func (p *Pair) Grow() bool {
	p.X++
	return true
}

// Shift reads one field and writes the other.
func (p *Pair) Shift() { p.Y = p.X }

// Wipe writes the whole.
func (p *Pair) Wipe() { *p = Pair{} }

// Leak keeps a pointer to one field.
func (p *Pair) Leak() { Keep(&p.Y) }

// Second returns a pointer to one field.
func (p *Pair) Second() *int { return &p.Y }

// Guard stops a panic when it is deferred.
func (p *Pair) Guard() {
	if recover() != nil {
		p.Y = -1
	}
}

package rules

func panicsOnPurpose() {
	var p *int
	_ = *p // held by uninit/on-purpose
}

type color int

const (
	red color = iota
	green
)

func allColors(c color) {
	var p *T
	switch c {
	case red:
		p = load()
	case green:
		p = new(T)
	}
	p.Run() // held by uninit/exhaustive-switch
}

func ownEntry(m map[string]*T, k string) {
	var p *T
	m[k] = new(T)
	if e, found := m[k]; found {
		p = e
	}
	p.Run() // held by uninit/known-data
}

func testedBefore(n int) {
	var p *T
	if n < 0 {
		p = load()
	} else if n == 0 || n > 0 {
		p = new(T)
	}
	p.Run() // held by uninit/tested-before
}

func zeroIsFine(sale bool) int {
	var n int
	if sale {
		n = 5
	}
	return n // held by uninit/harmless-read
}

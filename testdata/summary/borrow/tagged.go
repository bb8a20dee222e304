//go:build !never

package borrow

func emptyHere(p *T)        {}
func differsElsewhere(p *T) { p.a = 1 } // claims: p r(all) w(all)

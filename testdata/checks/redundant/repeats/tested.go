package repeats

type line []rune

func (l line) count(r rune) (n int) {
	for _, each := range l {
		if each == r {
			n++
		}
	}
	return n
}

func methodReadsLikeAnElement(l line) bool { return l.count('(') > 0 && l.count('(') < 9 }

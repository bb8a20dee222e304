package repeats

type sheet struct{ rows, cols int }

func (s *sheet) grow(int) bool { s.rows++; return true }

// The left of && and the arguments of a call come before the calls that follow.
func orderedByOperator(s *sheet) (int, bool) {
	cells := s.rows * s.cols
	return cells, s.rows*s.cols > 9 && s.grow(1) // want `cells already holds it`
}

func orderedByCall(s *sheet) (int, bool, bool) {
	cells := s.rows * s.cols
	return cells, s.grow(s.rows * s.cols), s.grow(1) // want `cells already holds it`
}

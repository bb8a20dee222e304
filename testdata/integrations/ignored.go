package shop

func Third(next func() int) int {
	n := next() //nolint:flowvet // only the third one counts
	n = next()  //flowvet:ignore deadstore only the third one counts
	n = next()
	return n
}

func Fourth() int {
	//flowvet:ignore
	return 4
}

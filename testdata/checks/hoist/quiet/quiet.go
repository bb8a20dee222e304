package quiet

func bothArms(a, b int, pick bool) int {
	if pick {
		return a*b + 1
	}
	return a * b //flowvet:ignore hoist the check does not run, so this is not stale
}

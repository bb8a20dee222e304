package command

import "testing"

func TestHeapGoal(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		live    int64
		percent int
		limit   int64
	}{
		{0, 4900, 250 * mb},
		{50 * mb, 300, 250 * mb},
		{100 * mb, 100, 250 * mb},
		{140 * mb, 71, 300 * mb},
		{1000 * mb, 50, 1875 * mb},
	} {
		if percent, limit := gcSettings(c.live, 200*mb); percent != c.percent || limit != c.limit {
			t.Errorf("with %d bytes live: GOGC=%d and a limit of %d, want %d and %d", c.live, percent, limit, c.percent, c.limit)
		}
	}
}

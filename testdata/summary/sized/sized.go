package sized

type (
	Derived Long
	Fixed   int64
	Record  struct {
		Stat
		Offset int64
		Flags  hidden
	}
)

func Longs() []Derived { return nil }
func Fixeds() []Fixed  { return nil }

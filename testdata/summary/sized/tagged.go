//go:build !never

package sized

type (
	Long   int64
	Alias  = int64
	hidden uint32
	Stat   struct {
		Size  int64
		Bits  [4]uint32
		Count int
	}
)

var Counter uint64

func PageSize() int32 { return 4096 }

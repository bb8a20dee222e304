// The declarations that every fixture may use. Package flowtest has their summaries.
package fixture

// Nothing is known of these.
func flip() bool
func number() int
func work()
func keep(any)

func see[T any](T)        {} // harmless; tests look at its argument
func cleanup()            // does not recover
func fatal()              // never returns
func giveUp()             // is assumed not to return
func upper(string) string // self-contained and costly
func sum([]int) int       // repeatable
func fresh() *int         // harmless

// These only borrow their argument.
func show(*int)         // reads it
func fill(*int) int     // writes it
func bump(*int)         // does both
func (*pair) getA() int // reads one field
func (*pair) setB()     // writes the other

type pair struct{ a, b int }

func each(yield func(int) bool)

const (
	portable   = 2
	targetSize = 2 // differs between build targets
	targetName = ""
	debug      = false
)

// The types of these differ between build targets.
type (
	targetWord  int64
	targetAlias = int64
	targetReal  float64
	timespec    struct {
		targetSeconds int64
		targetBits    [2]uint64
		fixed         int64
	}
)

var targetCounter int64

func targetResult() int64

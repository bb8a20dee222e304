package uninit

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// findHarms returns the reads that fail on a zero value which their variable
// may start with, and for each what happens then.
func findHarms(fn *check.Func) (harms map[*flow.Step]harm.Harm) {
	for _, v := range fn.Vars {
		if !check.IsBare(v) && fn.Zeroed(v.Steps[1]) == nil {
			continue
		}
		for _, s := range v.Steps {
			if s.Kind != flow.Read || s.Aliased || s.Partial || !s.Cursor.Valid() {
				continue
			}
			if h := harm.Of(fn.Graph(), s); h.Kind != harm.None && check.IsEvaluated(fn, s) && !harmRules.Rejects(fn, harmfulRead{fn, h}) {
				if harms == nil {
					harms = make(map[*flow.Step]harm.Harm)
				}
				harms[s] = h
			}
		}
	}
	return harms
}

type harmfulRead struct {
	fn *check.Func
	harm.Harm
}

var harmRules = check.Rules[harmfulRead]{
	{Name: "example", Level: check.Silent, Applies: func(h harmfulRead) bool { return h.fn.InExample() },
		Doc:     "in an example, a declaration stands for the reader's own value",
		Example: "func Example() { var db *sql.DB; db.Ping() }"},
	{Name: "on-purpose", Level: check.Silent, Applies: func(h harmfulRead) bool { return check.IsMeantToFail(h.fn, h.read()) || waitsForEver(h.Harm) },
		Doc:     "the code expects a panic, or waits for ever on a nil channel",
		Example: "var p *int; _ = *p"},
}

// admitsHarm reports whether h is a mistake, and the first about its variable.
func admitsHarm(fn *check.Func, h harm.Harm) bool {
	use := harmfulRead{fn, h}
	return harmRules.Admit(fn, use.read().Pos(), use) && fn.Blame(mistakeOf(use.read().Var))
}

func (h harmfulRead) read() *flow.Step {
	read := h.Operand
	for read.Kind != flow.Read {
		read = read.Args[0] // under another name for its type
	}
	return read
}

// waitsForEver reports whether h receives from a channel that is declared for
// nothing else, which is a long way to write select {}.
func waitsForEver(h harm.Harm) bool {
	v := h.Operand.Var
	return h.Kind == harm.Receive && h.Step.User == nil && v != nil && v.Role == flow.Local && len(v.Steps) == 2
}

package uninit

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// findHarms returns the reads that fail on a zero value which their variable
// may start with, and for each what happens then.
func findHarms(fn *check.Func) (harms map[*flow.Step]harm.Harm) {
	if fn.InExample() {
		return nil
	}
	for _, v := range fn.Vars {
		if !check.IsBare(v) && fn.Zeroed(v.Steps[1]) == nil {
			continue
		}
		for _, s := range v.Steps {
			if s.Kind != flow.Read || s.Aliased || s.Partial || !s.Cursor.Valid() {
				continue
			}
			if h := harm.Of(fn.Func.Func, s); h.Kind != harm.None && check.IsEvaluated(fn, s) && !harm.IsWanted(fn, s) && !waitsForEver(h) {
				if harms == nil {
					harms = make(map[*flow.Step]harm.Harm)
				}
				harms[s] = h
			}
		}
	}
	return harms
}

// waitsForEver reports whether h receives from a channel that is declared for
// nothing else, which is a long way to write select {}.
func waitsForEver(h harm.Harm) bool {
	v := h.Operand.Var
	return h.Kind == harm.Receive && h.Step.User == nil && v != nil && v.Role == flow.Local && len(v.Steps) == 2
}

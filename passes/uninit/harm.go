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
			if h := harm.Of(fn.Func.Func, s); h.Kind != harm.None && check.IsEvaluated(fn, s) && !harm.IsWanted(fn, s) {
				if harms == nil {
					harms = make(map[*flow.Step]harm.Harm)
				}
				harms[s] = h
			}
		}
	}
	return harms
}

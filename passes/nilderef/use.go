package nilderef

import (
	"go/token"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/errflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/uninit"
)

// A nilUse is a harmful use of a value that is nil, always or on some path.
type nilUse struct {
	fn *function
	harm.Harm
}

// step returns the step of the function that stands for u.
func (u nilUse) step() *flow.Step {
	if u.Operand.Kind == flow.Const {
		return u.Step
	}
	return u.Operand
}

// pos returns where u is reported.
func (u nilUse) pos() token.Pos {
	if u.Kind == harm.Closure {
		return u.Inner.Operand.Pos()
	}
	return u.step().Pos()
}

func (u nilUse) isEvaluated() bool {
	return u.step().Cursor.Valid() && check.IsEvaluated(u.fn.Func, u.step()) && u.fn.Likely().Runs(u.step())
}

// useRules judges every use.
var useRules = check.Rules[nilUse]{
	{Name: "on-purpose", Level: check.Silent, Applies: nilUse.isOnPurpose,
		Doc:     "the code expects a panic or causes one, or a test passes the literal nil",
		Example: "if p == nil { _ = *p }"},
	{Name: "uninitialized", Level: check.Silent, YieldsTo: "uninit", Applies: check.Any(nilUse.hasDeclaredValue, nilUse.blamesDeclaration),
		Doc:     "the nil comes from the variable's declaration, which uninit reports",
		Example: "var p *T; if c { p = f() }; if p == nil { log() }; p.n = 1"},
	{Name: "wrong-error", Level: check.Silent, YieldsTo: "errflow", Applies: nilUse.blamesWrongError,
		Doc:     "errflow reports the nil error, and says which one was meant",
		Example: "if e := try(); e != nil { logText(err) }"},
	{Name: "same-mistake", Level: check.Silent, Applies: nilUse.followsReported,
		Doc:     "an earlier use of the same value is reported",
		Example: "if p == nil { a := p.x; b := p.y }"},
}

func (u nilUse) hasDeclaredValue() bool {
	declares := func(s *flow.Step) bool { return s.Kind == flow.Declare || u.fn.Zeroed(s) != nil }
	if !u.fn.Constants().Value(u.Operand).IsZero() {
		return false
	}
	causes := u.fn.Constants().Values.Why(u.Operand)
	return len(causes) > 0 && causes[0].Read == u.Operand && len(causes[0].Tests) == 0 && slices.ContainsFunc(causes[0].Writes, declares)
}

func (u nilUse) blamesDeclaration() bool {
	v := u.Operand.Var
	return v != nil && slices.ContainsFunc(u.fn.ClaimsOf(check.Of(uninit.Analyzer)), func(c *claim.Claim) bool {
		return c.Step.Var != nil && c.Step.Var.Overlaps(v)
	})
}

func (u nilUse) blamesWrongError() bool {
	return typesx.IsError(u.Operand.Type()) && slices.ContainsFunc(u.fn.ClaimsOf(check.Of(errflow.Analyzer)), func(c *claim.Claim) bool {
		return c.Step == u.Operand
	})
}

// followsReported reports whether u is of the same place as a reported use, on a straight way from it.
func (u nilUse) followsReported() bool {
	place, isPlace := placeUsedBy(u.Operand)
	isOfPlace := func(earlier harm.Harm) bool {
		other, _ := placeUsedBy(earlier.Operand)
		return other == place
	}
	if !isPlace || !slices.ContainsFunc(u.fn.reported, isOfPlace) {
		return false
	}
	isReported := func(s *flow.Step) bool {
		return slices.ContainsFunc(u.fn.reported, func(earlier harm.Harm) bool { return earlier.Operand == s && isOfPlace(earlier) })
	}
	before := u.fn.Before(u.Operand, func(s *flow.Step) bool { return isReported(s) || place.AssignedBy(s) })
	return isReported(u.Operand) || slices.ContainsFunc(before.Steps, isReported)
}

// placeUsedBy is values.PlaceOf, also for the step that lends a variable to a deferred closure.
func placeUsedBy(s *flow.Step) (values.Place, bool) {
	if s.Kind == flow.Defer {
		return values.Place{Var: s.Var}, len(s.Var.Parts) == 0
	}
	return values.PlaceOf(s)
}

func (u nilUse) isOnPurpose() bool {
	return u.Operand.Kind == flow.Const && u.fn.InTest() || check.IsMeantToFail(u.fn.Func, u.step())
}

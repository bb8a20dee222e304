package resources

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/passes/internal/names"
)

// A Fate is what a use does with a resource. Uses that only borrow it have none.
type Fate uint8

const (
	Released Fate = iota
	Returned
	Adopted // by a new object, which can close it
	Started // a goroutine has it
	Filled  // into the function's receiver, which cannot close it
	Kept    // stored outside the function, sent, or passed to what may keep or close it
	Lost    // it goes where it is not followed, such as into a closure or a slice
)

// A Use settles what becomes of a resource.
type Use struct {
	Fate Fate
	// At is the mention of a variable that has it, the call that opens it, or a bare return.
	At inspector.Cursor

	result int // that it is Returned in
	grip   grip
}

// A grip is how a value holds a resource.
type grip uint8

const (
	wraps grip = iota + 1 // it reads or writes through it
	owns                  // it is the resource, or closes it when it is closed
)

// A Trace holds where one resource may go within a function, in whatever order.
type Trace struct {
	Uses []Use
	// Holders are the variables that may have it, the first one first.
	Holders []*types.Var

	*Body
	grips   map[*types.Var]grip
	fields  map[*types.Var]bool // that it is stored in
	carried map[ast.Node]bool
	origin  inspector.Cursor // of the value that is being followed
}

// A Body is a function whose resources are traced. It is not safe for concurrent use.
type Body struct {
	*Result
	cursor   inspector.Cursor
	sig      *types.Signature
	mentions map[*types.Var][]inspector.Cursor
}

// Body returns the body of the declaration or literal at c.
func (r *Result) Body(c inspector.Cursor, sig *types.Signature) *Body {
	return &Body{Result: r, cursor: c, sig: sig}
}

func (b *Body) newTrace(origin inspector.Cursor) *Trace {
	return &Trace{Body: b, origin: origin, grips: make(map[*types.Var]grip), fields: make(map[*types.Var]bool), carried: make(map[ast.Node]bool)}
}

// Trace follows a result of the call, or the value of the other expression, at c.
func (b *Body) Trace(c inspector.Cursor, result int) *Trace {
	t := b.newTrace(c)
	t.followResult(c, result, owns)
	return t
}

// Carries reports whether e may be the resource, or hold it.
func (t *Trace) Carries(e ast.Expr) bool { return t.carried[e] }

// Owns reports whether v may be the resource, or close it.
func (t *Trace) Owns(v *types.Var) bool { return t.grips[v] == owns }

func (t *Trace) use(fate Fate) { t.Uses = append(t.Uses, Use{Fate: fate, At: t.origin, grip: owns}) }

func (t *Trace) lose(g grip) { t.Uses = append(t.Uses, Use{Fate: Lost, At: t.origin, grip: g}) }

// hold follows each mention of a variable that is given the resource.
func (t *Trace) hold(v *types.Var, g grip) {
	if t.grips[v] >= g {
		return
	} else if t.grips[v] == 0 {
		t.Holders = append(t.Holders, v)
	}
	t.grips[v] = g
	defer func(origin inspector.Cursor) { t.origin = origin }(t.origin)
	for _, t.origin = range t.mentionsOf(v) {
		if fate, captured := t.capture(t.origin, v); fate == Lost {
			t.lose(g)
		} else if captured {
			t.use(fate)
		} else {
			t.follow(t.origin, g)
		}
	}
	if v.Kind() != types.ResultVar {
		return
	}
	for exit := range t.cursor.Preorder((*ast.ReturnStmt)(nil)) {
		for i := range t.sig.Results().Len() {
			if t.sig.Results().At(i) == v && len(exit.Node().(*ast.ReturnStmt).Results) == 0 && t.functionOf(exit) == t.cursor {
				t.Uses = append(t.Uses, Use{Returned, exit, i, g})
			}
		}
	}
}

func (b *Body) mentionsOf(v *types.Var) []inspector.Cursor {
	if b.mentions == nil {
		b.mentions = make(map[*types.Var][]inspector.Cursor)
		for c := range b.cursor.Preorder((*ast.Ident)(nil)) {
			if c.ParentEdgeKind() == edge.SelectorExpr_Sel {
				continue
			}
			if v, ok := b.info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok {
				b.mentions[v] = append(b.mentions[v], c)
			}
		}
	}
	return b.mentions[v]
}

func (b *Body) functionOf(c inspector.Cursor) inspector.Cursor {
	for function := range c.Enclosing((*ast.FuncLit)(nil), (*ast.FuncDecl)(nil)) {
		return function
	}
	return b.cursor
}

// capture reports whether a mention of v is in a closure that runs at another time.
func (t *Trace) capture(mention inspector.Cursor, v *types.Var) (fate Fate, captured bool) {
	for literal := range mention.Enclosing((*ast.FuncLit)(nil)) {
		if literal == t.cursor || literal.Node().Pos() <= v.Pos() {
			break
		}
		if literal.ParentEdgeKind() == edge.CallExpr_Fun && literal.Parent().ParentEdgeKind() == edge.GoStmt_Call {
			fate, captured = Started, true
			if method, ok := mention.Parent().Node().(*ast.SelectorExpr); ok && method.Sel.Name == "Close" {
				fate = Kept
			}
		} else if literal.ParentEdgeKind() != edge.CallExpr_Fun || literal.Parent().ParentEdgeKind() == edge.DeferStmt_Call {
			fate, captured = Lost, true
		}
	}
	return fate, captured
}

// follow takes a value that holds the resource from the expression at c to where it is used.
func (t *Trace) follow(c inspector.Cursor, g grip) {
	t.carried[c.Node()] = true
	parent := c.Parent()
	switch kind, i := c.ParentEdge(); kind {
	case edge.ParenExpr_X, edge.StarExpr_X, edge.UnaryExpr_X:
		t.follow(parent, g)
	case edge.SelectorExpr_X:
		t.followSelection(parent, g)
	case edge.TypeAssertExpr_X:
		t.followAssertion(parent, g)
	case edge.CallExpr_Fun:
		t.use(Released)
	case edge.CallExpr_Args:
		t.followArgument(parent, i, g)
	case edge.CompositeLit_Elts, edge.KeyValueExpr_Value:
		t.followElement(c, g)
	case edge.AssignStmt_Rhs, edge.ValueSpec_Values, edge.ReturnStmt_Results:
		t.deliver(c, i, g)
	case edge.AssignStmt_Lhs, edge.BinaryExpr_X, edge.BinaryExpr_Y, edge.ExprStmt_X, edge.DeferStmt_Call, edge.GoStmt_Call:
	case edge.SendStmt_Value:
		t.use(Kept)
	default:
		t.lose(g)
	}
}

// followResult is follow for one of the values of an expression that may have several.
func (t *Trace) followResult(c inspector.Cursor, result int, g grip) {
	if _, several := t.info.TypeOf(c.Node().(ast.Expr)).(*types.Tuple); !several {
		t.follow(c, g)
		return
	}
	switch c.ParentEdgeKind() {
	case edge.AssignStmt_Rhs, edge.ValueSpec_Values, edge.ReturnStmt_Results:
		t.carried[c.Node()] = true
		t.deliver(c, result, g)
	case edge.ExprStmt_X, edge.DeferStmt_Call, edge.GoStmt_Call:
	default:
		t.lose(g)
	}
}

// deliver gives the value at c to the i'th target or result of its statement.
func (t *Trace) deliver(c inspector.Cursor, i int, g grip) {
	var target ast.Expr
	switch statement := c.Parent().Node().(type) {
	case *ast.AssignStmt:
		target = ast.Unparen(statement.Lhs[i])
	case *ast.ValueSpec:
		target = statement.Names[i]
	case *ast.ReturnStmt:
		if t.functionOf(c) == t.cursor {
			t.Uses = append(t.Uses, Use{Returned, t.origin, i, g})
			return
		}
	}
	_, isMention := c.Node().(*ast.Ident)
	id, _ := target.(*ast.Ident)
	field, _ := target.(*ast.SelectorExpr)
	whole, _ := target.(*ast.StarExpr)
	switch v := t.local(target); {
	case id != nil && id.Name == "_" && !isMention: // whereas _ = cancel says that it is meant
	case v != nil:
		t.hold(v, g)
	case whole != nil:
		t.storeIn(whole.X, g)
	case t.info.Selections[field] != nil:
		t.fields[t.info.Selections[field].Obj().(*types.Var)] = true
		t.storeIn(field.X, t.gripOf(t.info.TypeOf(field), g))
	default:
		t.storeElsewhere(target, g)
	}
}

// local returns the variable of the function that e names, or nil.
func (b *Body) local(e ast.Expr) *types.Var {
	id, _ := ast.Unparen(e).(*ast.Ident)
	if id == nil || id.Name == "_" {
		return nil
	}
	if v, ok := b.info.ObjectOf(id).(*types.Var); ok && b.cursor.Node().Pos() <= v.Pos() && v.Pos() < b.cursor.Node().End() {
		return v
	}
	return nil
}

// gripOf returns the grip that is left when a value is put in a place of the given type.
func (t *Trace) gripOf(place types.Type, g grip) grip {
	if t.shapeOf(place) == stream {
		return wraps
	}
	return g
}

// storeIn puts the resource in a field of object.
func (t *Trace) storeIn(object ast.Expr, g grip) {
	switch v := t.local(object); {
	case v != nil && t.grips[v] == owns: // it has it already
	case v != nil && v == t.sig.Recv() && g == wraps:
		t.use(Filled)
	case v != nil && (t.isNew(v) || t.grips[v] == wraps && v.Kind() == types.LocalVar):
		if g == owns {
			t.use(Adopted)
		}
		t.hold(v, g)
	default:
		t.storeElsewhere(object, g)
	}
}

// storeElsewhere puts the resource in what may outlive the call, unless it is reached from a local variable.
func (t *Trace) storeElsewhere(target ast.Expr, g grip) {
	for {
		switch e := target.(type) {
		case *ast.SelectorExpr:
			target = e.X
		case *ast.IndexExpr:
			target = e.X
		default:
			if v := t.local(target); target == nil || v != nil && (v.Kind() == types.LocalVar || v.Kind() == types.ResultVar) {
				t.lose(g)
			} else {
				t.use(Kept)
			}
			return
		}
	}
}

// isNew reports whether v is declared as a struct, or as a pointer to a new one.
func (b *Body) isNew(v *types.Var) bool {
	if _, isStruct := v.Type().Underlying().(*types.Struct); isStruct {
		return true
	}
	name, ok := b.cursor.FindByPos(v.Pos(), v.Pos()+token.Pos(len(v.Name())))
	if kind, i := name.ParentEdge(); ok && kind == edge.AssignStmt_Lhs {
		values := name.Parent().Node().(*ast.AssignStmt).Rhs
		return i < len(values) && b.allocates(values[i])
	}
	return false
}

// allocates reports whether e is &T{} or new(T).
func (r *Result) allocates(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.UnaryExpr:
		_, ok := e.X.(*ast.CompositeLit)
		return ok
	case *ast.CallExpr:
		name, _ := e.Fun.(*ast.Ident)
		return r.info.Uses[name] == types.Universe.Lookup("new")
	}
	return false
}

// followElement follows a value into the struct literal that it is a field of.
func (t *Trace) followElement(c inspector.Cursor, g grip) {
	element := c
	if c.ParentEdgeKind() == edge.KeyValueExpr_Value {
		element = c.Parent()
	}
	fields, isStruct := t.info.TypeOf(element.Parent().Node().(ast.Expr)).Underlying().(*types.Struct)
	if !isStruct {
		t.lose(g)
		return
	}
	_, i := element.ParentEdge()
	field := fields.Field(i)
	if pair, ok := element.Node().(*ast.KeyValueExpr); ok {
		field = t.info.Uses[pair.Key.(*ast.Ident)].(*types.Var)
	}
	if t.fields[field], g = true, t.gripOf(field.Type(), g); g == owns {
		t.use(Adopted)
	}
	t.follow(element.Parent(), g)
}

func (t *Trace) followSelection(c inspector.Cursor, g grip) {
	selector := c.Node().(*ast.SelectorExpr)
	switch member := t.info.Uses[selector.Sel].(type) {
	case *types.Var:
		if t.fields[member] || t.shapeOf(member.Type()) != unrelated {
			t.follow(c, g)
		} else if c.ParentEdgeKind() == edge.CallExpr_Fun && names.Release.Matches(member.Name()) {
			t.use(Released)
		}
	case *types.Func:
		if c.ParentEdgeKind() == edge.CallExpr_Fun {
			t.followReceiver(c.Parent(), member, g)
		} else {
			t.lose(g)
		}
	}
}

// followAssertion takes it that whoever looks for a Close method means to call it.
func (t *Trace) followAssertion(c inspector.Cursor, g grip) {
	assertion := c.Node().(*ast.TypeAssertExpr)
	gainsClose := func(e ast.Expr) bool { return t.hasClose(t.info.TypeOf(e)) && !t.hasClose(t.info.TypeOf(assertion.X)) }
	if assertion.Type != nil {
		if gainsClose(assertion.Type) {
			t.use(Kept)
		}
		t.followResult(c, 0, g)
		return
	}
	for _, clause := range c.Parent().Parent().Node().(*ast.TypeSwitchStmt).Body.List {
		for _, e := range clause.(*ast.CaseClause).List {
			if types.IsInterface(t.info.TypeOf(e)) && gainsClose(e) {
				t.use(Kept)
			}
		}
		if v, ok := t.info.Implicits[clause].(*types.Var); ok {
			t.hold(v, g)
		}
	}
}

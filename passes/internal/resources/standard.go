package resources

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// openers holds, by package, the functions and methods of the standard library
// whose results must be released. Those that call them are found from their bodies.
var openers = map[string]string{
	"os":      "Open Create OpenFile CreateTemp Pipe OpenRoot OpenInRoot",
	"io/fs":   "Open",
	"context": "WithCancel WithCancelCause WithDeadline WithDeadlineCause WithTimeout WithTimeoutCause",
	"net": "Dial DialContext DialTimeout DialTCP DialUDP DialIP DialUnix Listen ListenPacket ListenTCP ListenUDP ListenMulticastUDP " +
		"ListenIP ListenUnix ListenUnixgram Accept AcceptTCP AcceptUnix FileConn FileListener FilePacketConn File",
	"crypto/tls":   "Dial DialContext DialWithDialer Listen",
	"net/http":     "Do Get Post PostForm RoundTrip Open",
	"database/sql": "Open OpenDB Query QueryContext Prepare PrepareContext Begin BeginTx Conn",
	"os/signal":    "NotifyContext",
}

func isOpener(fn *types.Func) bool {
	return fn != nil && fn.Pkg() != nil && slices.Contains(strings.Fields(openers[fn.Pkg().Path()]), fn.Name())
}

// isEncoding reports whether fn is in one of the packages whose writers hold
// back the end of their output until they are closed.
func isEncoding(fn *types.Func) bool {
	if fn == nil || fn.Pkg() == nil {
		return false
	}
	folder, _, nested := strings.Cut(fn.Pkg().Path(), "/")
	return nested && slices.Contains([]string{"archive", "compress", "encoding", "mime"}, folder)
}

// isEncoder reports whether fn makes such a writer.
func isEncoder(fn *types.Func) bool {
	return isEncoding(fn) && fn.Signature().Recv() == nil && fn.Pkg().Path() != "encoding/xml" &&
		(strings.HasPrefix(fn.Name(), "NewWriter") || fn.Name() == "NewEncoder" || fn.Name() == "Dumper")
}

// isExempt reports whether what fn returns needs no closing after all: the
// response to HEAD has no body, and an embedded file is only memory.
func isExempt(fn *types.Func) bool {
	return fn != nil && fn.Pkg() != nil && (fn.Pkg().Path() == "net/http" && fn.Name() == "Head" || fn.Pkg().Path() == "embed")
}

// isStatementOfTransaction reports whether a call that gives a t prepares a
// statement in a transaction, which closes it. Wrappers such as sqlx's count too.
func (r *Result) isStatementOfTransaction(call *ast.CallExpr, t types.Type) bool {
	operands := call.Args
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && r.info.Selections[method] != nil {
		operands = append([]ast.Expr{method.X}, operands...)
	}
	return strings.HasSuffix(typeName(t), "Stmt") && slices.ContainsFunc(operands, func(e ast.Expr) bool {
		rollback, _, _ := types.LookupFieldOrMethod(r.info.TypeOf(e), true, nil, "Rollback")
		return rollback != nil
	})
}

// A Kind is a sort of resource, by how it is released.
type Kind uint8

const (
	Closer      Kind = iota // by its Close method
	Response                // by closing its Body
	Rows                    // by Close, or by reading all of them
	Transaction             // by Commit or Rollback
	Cancel                  // by calling it
)

var standardKinds = map[string]Kind{
	"os.File": Closer, "io/fs.File": Closer, "net/http.File": Closer,
	"net.Conn": Closer, "net.PacketConn": Closer, "net.Listener": Closer, "crypto/tls.Conn": Closer,
	"net.TCPConn": Closer, "net.UDPConn": Closer, "net.UnixConn": Closer, "net.TCPListener": Closer, "net.UnixListener": Closer,
	"database/sql.DB": Closer, "database/sql.Conn": Closer, "database/sql.Stmt": Closer,
	"database/sql.Rows": Rows, "database/sql.Tx": Transaction,
	"net/http.Response":  Response,
	"context.CancelFunc": Cancel, "context.CancelCauseFunc": Cancel,
}

// KindOf returns the kind of a resource of type t.
func KindOf(t types.Type) Kind { return standardKinds[typeName(t)] }

// isStandard reports whether t is one of the standard library's resources. Their
// methods only borrow them, apart from those that release them.
func isStandard(t types.Type) bool {
	_, ok := standardKinds[typeName(t)]
	return ok
}

func typeName(t types.Type) string {
	if named := namedOf(t); named != nil && named.Obj().Pkg() != nil {
		return named.Obj().Pkg().Path() + "." + named.Obj().Name()
	}
	return ""
}

func namedOf(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

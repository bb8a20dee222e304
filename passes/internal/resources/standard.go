package resources

import (
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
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
	"net/http":     "Do Get Post PostForm RoundTrip Open Hijack",
	"database/sql": "Open OpenDB Query QueryContext Prepare PrepareContext Begin BeginTx Conn",
	"os/signal":    "NotifyContext",
}

func isOpener(fn *types.Func) bool {
	return fn != nil && fn.Pkg() != nil && slices.Contains(strings.Fields(openers[fn.Pkg().Path()]), fn.Name())
}

// prints reports whether fn only formats the arguments for its final ...any.
func prints(fn *types.Func) bool {
	return fn != nil && fn.Pkg() != nil && slices.Contains([]string{"fmt", "log", "testing"}, fn.Pkg().Path())
}

// streamMethods lists the methods by which the standard resources are used, and not released.
const streamMethods = "Read ReadAt ReadFrom ReadDir Readdir Readdirnames Write WriteAt WriteString WriteTo Seek Stat Sync Truncate Chmod Name " +
	"Accept Addr LocalAddr RemoteAddr SetDeadline SetReadDeadline SetWriteDeadline " +
	"Columns ColumnTypes Err Next Scan Exec ExecContext Query QueryContext QueryRow QueryRowContext"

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
func KindOf(t types.Type) Kind {
	if isTransaction(t) {
		return Transaction
	}
	return standardKinds[typesx.Name(t)]
}

// isTransaction reports whether t is sql.Tx, or embeds it.
func isTransaction(t types.Type) bool {
	rollback := typesx.Method(t, "Rollback")
	return rollback != nil && rollback.FullName() == "(*database/sql.Tx).Rollback"
}

// releases reports whether a method of a resource gives it up. To shut down one side of a connection does not.
func releases(method *types.Func) bool {
	switch method.Name() {
	case "CloseRead", "CloseWrite":
		return method.Pkg().Path() != "net" && method.Pkg().Path() != "crypto/tls"
	case "Flush":
		// These formats end in a footer or a directory, which only Close writes.
		return isEncoding(method) && method.Pkg().Path() != "compress/gzip" && method.Pkg().Path() != "archive/zip"
	case "Write":
		return method.FullName() == "(*net/http.Response).Write" // it closes the body that it sends
	}
	return names.Release.Matches(method.Name())
}

// isStandard reports whether t is one of the standard library's resources. Their
// methods only borrow them, apart from those that release them.
func isStandard(t types.Type) bool {
	_, ok := standardKinds[typesx.Name(t)]
	return ok
}

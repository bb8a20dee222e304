package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// An exchange is raw input, and the answer to it as "id code"; "" if there is none.
type exchange struct{ input, answer string }

// converse checks the exchanges, then sends exit and returns the server's result.
func converse(t *testing.T, exchanges ...exchange) error {
	in, out, wait := serve(t, Options{})
	answers := newStream(out, io.Discard)
	for _, x := range exchanges {
		_, err := io.WriteString(in, x.input)
		must(t, err)
		if x.answer == "" {
			continue
		}
		var answer struct {
			ID    json.RawMessage
			Error jsonrpc2.Error
		}
		must(t, answers.ReadObject(&answer))
		if got := fmt.Sprintf("%s %d", answer.ID, answer.Error.Code); got != x.answer {
			t.Fatalf("%q was answered with %s (%s), want %s", x.input, got, answer.Error.Message, x.answer)
		}
	}
	_, err := io.WriteString(in, frame(`{"method":"exit"}`))
	must(t, err)
	return wait()
}

var (
	initializing = exchange{frame(`{"id":1,"method":"initialize","params":{}}`), "1 0"}
	shuttingDown = exchange{frame(`{"id":"last","method":"shutdown"}`), `"last" 0`}
)

func TestLifeCycle(t *testing.T) {
	must(t, converse(t,
		exchange{frame(`{"id":0,"method":"shutdown"}`), "0 -32002"},
		initializing,
		exchange{initializing.input, "1 -32600"},
		exchange{frame(`{"id":2,"method":"textDocument/rename"}`), "2 -32601"},
		exchange{frame(`{"method":"$/cancelRequest","params":{"id":2}}`), ""},
		shuttingDown,
		exchange{frame(`{"id":3,"method":"textDocument/codeAction"}`), "3 -32600"},
	))
	if err := converse(t, initializing); !errors.Is(err, ErrNoShutdown) {
		t.Errorf("exit without shutdown gave %v", err)
	}
}

func TestMalformedMessagesAreSurvived(t *testing.T) {
	const probe = `{"id":9,"method":"textDocument/codeAction"}`
	for _, bad := range []exchange{
		{frame(`{"id":2,`), "null -32700"},
		{frame(``), "null -32700"},
		{frame("\xff\xfe"), "null -32700"},
		{frame(`null`), "null -32600"},
		{frame(`[` + probe + `]`), "null -32600"},
		{frame(`{"id":2}`), "2 -32600"},
		{frame(`{"id":2,"method":7}`), "2 -32600"},
		{frame(`{"id":{},"method":"shutdown"}`), "null -32600"},
		{frame(`{"id":2,"error":"no"}`), "null -32600"},
		{frame(`{"id":77,"result":null}`), ""},
		{frame(`{"id":2,"method":"textDocument/codeAction","params":{"range":3}}`), "2 -32602"},
		{frame(`{"method":"textDocument/didOpen","params":[]}`), ""},
		{frame(`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1"}}}`), ""},
		{frame(`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///closed.go"}}}`), ""},
		{"no header\n\n", ""},
		{"Content-Length: many\r\n\r\n" + probe, ""},
		{"Content-Length: 99999999999999999999\r\n\r\n" + probe, ""},
		{"Content-Length: 5\r\n\r\n" + probe, "null -32700"},
		{fmt.Sprintf("content-length:%d\nContent-Type: text\n\n%s", len(probe), probe), "9 0"},
	} {
		must(t, converse(t, initializing, bad, exchange{frame(probe), "9 0"}, shuttingDown))
	}
}

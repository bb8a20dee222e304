package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// A stream carries the protocol's frames. Unlike the library's own, it answers
// a malformed message with an error and reads on.
type stream struct {
	in *bufio.Reader

	mu  sync.Mutex
	out io.Writer
}

func newStream(in io.Reader, out io.Writer) *stream {
	return &stream{in: bufio.NewReader(in), out: out}
}

func (s *stream) WriteObject(message any) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.out, message)
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readFrame()
		if err != nil {
			return err
		}
		malformed := json.Unmarshal(body, message)
		if malformed == nil {
			return nil
		}
		reflect.ValueOf(message).Elem().SetZero() // it may be half filled in
		if err := s.reject(body, malformed); err != nil {
			return err
		}
	}
}

// Close leaves the files to their owner.
func (s *stream) Close() error { return nil }

// The header is not tied to the start of a line: after a frame whose length
// was wrong, it follows what is left of that frame. Eight digits allow 100 MB.
var contentLength = regexp.MustCompile(`(?i)content-length:[ \t]*(\d{1,8})\s*$`)

// readFrame returns the body of the next frame that has a usable length.
func (s *stream) readFrame() ([]byte, error) {
	length := -1
	for {
		line, err := s.in.ReadBytes('\n')
		if err != nil {
			return nil, err
		}
		if m := contentLength.FindSubmatch(line); m != nil {
			length, _ = strconv.Atoi(string(m[1])) // the pattern admits only numbers
		} else if length >= 0 && len(bytes.TrimSpace(line)) == 0 {
			body := make([]byte, length)
			_, err := io.ReadFull(s.in, body)
			return body, err
		}
	}
}

// reject answers a malformed message, under its ID if it is a request that has one.
func (s *stream) reject(body []byte, cause error) error {
	failure := jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: cause.Error()}
	if !json.Valid(body) {
		failure.Code = jsonrpc2.CodeParseError
	}
	var parts struct {
		ID            *jsonrpc2.ID
		Result, Error json.RawMessage
	}
	if json.Unmarshal(body, &parts) != nil || parts.Result != nil || parts.Error != nil {
		parts.ID = nil
	}
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": parts.ID, "error": failure})
}

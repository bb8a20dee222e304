package service

import (
	"encoding/json"
	"io"
	"log"
	"net"
	"net/http"
	"strings"

	"checks/indirect/store"
)

func nilWithoutError(users store.Users, name string) (string, error) {
	u, err := users.Find(name)
	if err != nil {
		return "", err
	}
	return u.Name, nil // want `nilderef: u may be nil here when users.Find returns no error`
}

func nilBesideError(users store.Users, name string) {
	u, err := users.Load(name)
	if err != nil {
		log.Print(u.Name, err) // want `nilderef: u may be nil here when users.Load fails`
	}
}

func resultBesideError(users store.Users, names []string) {
	report, err := users.Import(names)
	if err != nil {
		log.Print(report.Done, err)
	}
}

func fileThatItsMakerKeeps(text string) error {
	drafts := store.NewDrafts()
	file, err := drafts.CreateDraft()
	if err != nil {
		return err
	}
	file.WriteString(text)
	return drafts.Publish()
}

func fileThatNobodyKeeps(text string) error {
	file, err := store.NewDrafts().CreateCopy() // want `leak: file from .* may not be closed`
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return err
}

func helperEndsInFatalHook(s *store.Script, v any) string {
	u, ok := v.(*store.User)
	if !ok {
		s.Refuse("user")
	}
	return u.Name
}

func helperEndsInOtherHook(s *store.Script, v any) string {
	u, ok := v.(*store.User)
	if !ok {
		s.Complain("user")
	}
	return u.Name // want `nilderef: u is nil here when the type assertion`
}

func readBack(users store.Users, u *store.User) (string, error) {
	if _, err := users.Load(u.Name); err != nil {
		return "", err
	}
	saved, err := users.Refresh(u.Name)
	if err != nil {
		return "", err
	}
	return saved.Name, nil
}

func readAnother(users store.Users, name, other string) (string, error) {
	if _, err := users.Load(name); err != nil {
		return "", err
	}
	saved, err := users.Find(other)
	if err != nil {
		return "", err
	}
	return saved.Name, nil // want `nilderef: saved may be nil`
}

type options interface {
	Enabled() bool
	Forced() bool
}

func sameQuestionInOneSwitch(o options, u *store.User, gone bool) string {
	if gone {
		u = nil
	}
	switch {
	case !o.Enabled() && u == nil:
		return "off"
	case o.Enabled() && u == nil:
		return "new"
	}
	return u.Name
}

func anotherQuestionInOneSwitch(o options, u *store.User, gone bool) string {
	if gone {
		u = nil
	}
	switch {
	case !o.Enabled() && u == nil:
		return "off"
	case o.Forced() && u == nil:
		return "new"
	}
	return u.Name // want `nilderef: u may be nil`
}

func countedForNothing(names []string) {
	open := 0
	for _, name := range names {
		switch name {
		case "(":
			open++ // want `deadstore: open is only updated`
		case ")":
			open--
		}
	}
}

type kind struct{ group, name string }

var pods = kind{"core", "pods"}

func ownerOf(k kind, u *store.User) (*store.User, error) {
	if k != pods {
		return nil, nil
	}
	return u, nil
}

func packageValueSelectsThePath(u *store.User) (string, error) {
	owner, err := ownerOf(pods, u)
	if err != nil {
		return "", err
	}
	return owner.Name, nil
}

// A client of a service commonly returns the response with its body read and closed.
type records interface {
	CreateRecord(name string) (*http.Response, error)
	Do(*http.Request) (*http.Response, error)
}

func responseOfAction(r records) error {
	_, err := r.CreateRecord("a")
	return err
}

func responseOfRequest(r records, req *http.Request) error {
	resp, err := r.Do(req) // want `leak: resp.Body from r.Do`
	if err != nil {
		log.Print(resp.Status) // want `nilderef: resp may be nil`
	}
	return err
}

type messages interface{ RecvMsg(any) error }

type stub struct{ conn io.Reader }

func (s *stub) Watch() messages { return s }

func (s *stub) RecvMsg(v any) error { return json.NewDecoder(s.conn).Decode(v) }

func streamOutlivesTheCall(address string) (messages, error) {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return nil, err
	}
	return (&stub{conn}).Watch(), nil
}

func twoCleanUpsMissOneReturn(start, stop, finish func() error) error {
	err := start()
	defer func() {
		if err != nil { // want `errflow: err is nil here when the return`
			log.Print("undo")
		}
	}()
	defer func() {
		if err != nil {
			stop()
		}
	}()
	if err != nil {
		return err
	}
	return finish()
}

func comparisonThatIgnoresCase(algorithms []string, name string) bool {
	for _, known := range algorithms {
		if known == strings.ToUpper(name) {
			return true
		}
	}
	return false
}

func expectName(u *store.User, err error, want string) error {
	if err != nil {
		return err
	}
	if u.Name != want {
		return io.EOF
	}
	return nil
}

func helperGetsTheErrorToo(users store.Users) error {
	u, err := users.Load("root")
	return expectName(u, err, "root")
}

type command struct {
	name   string
	parent *command
	run    func() error
}

func (c *command) execute() (*command, error) {
	if c.parent != nil {
		return c.parent.execute()
	}
	return c, c.run()
}

func recursionGivesNoNil(c *command) {
	failed, err := c.execute()
	if err != nil {
		log.Print(failed.name, err)
	}
}

func loadWithRetry(users store.Users, name string, tries int) (*store.User, error) {
	u, err := users.Load(name)
	if err == io.EOF && tries > 0 {
		return loadWithRetry(users, name, tries-1)
	}
	return u, err
}

func recursionKeepsWhatOtherPathsGive(users store.Users) {
	u, err := loadWithRetry(users, "root", 3)
	if err != nil {
		log.Print(u.Name, err) // want `nilderef: u may be nil here when loadWithRetry fails`
	}
}

func fillAfterTestAlone(u, fallback *store.User) *store.User {
	if u == nil {
		return nil
	}
	if u == nil { // want `constcond: u == nil is always false`
		u = fallback
	}
	return u
}

package service

import (
	"log"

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

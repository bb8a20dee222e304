// Package store has interfaces with one implementation each, which only package service calls.
package store

import (
	"errors"
	"os"
)

type User struct{ Name string }

type Users interface {
	Find(name string) (*User, error)
	Refresh(name string) (*User, error)
	Load(name string) (*User, error)
	Import(names []string) (*Report, error)
}

type Report struct{ Done int }

type users map[string]*User

func NewUsers() Users { return users{} }

var errUnknown = errors.New("unknown")

func (u users) Find(name string) (*User, error) {
	if len(u) == 0 {
		return nil, errUnknown
	}
	if found, ok := u[name]; ok {
		return found, nil
	}
	return nil, nil
}

func (u users) Refresh(name string) (*User, error) { return u.Find(name) }

func (u users) Load(name string) (*User, error) {
	if u[name] == nil {
		return nil, errUnknown
	}
	return u[name], nil
}

func (u users) Import(names []string) (*Report, error) {
	if len(names) == 0 {
		return &Report{}, errUnknown
	}
	return &Report{len(names)}, nil
}

type drafts interface {
	CreateDraft() (*os.File, error)
	CreateCopy() (*os.File, error)
	Publish() error
}

type folder struct{ draft *os.File }

func NewDrafts() drafts { return new(folder) }

func (f *folder) CreateDraft() (*os.File, error) {
	file, err := os.CreateTemp("", "draft")
	if err != nil {
		return nil, err
	}
	f.draft = file
	return file, nil
}

func (f *folder) CreateCopy() (*os.File, error) { return os.CreateTemp("", "copy") }

func (f *folder) Publish() error { return f.draft.Close() }

// A Script stops through a hook.
type Script struct{ Panic, Warn func(string) }

func (s *Script) Refuse(what string)   { s.Panic("bad " + what) }
func (s *Script) Complain(what string) { s.Warn("bad " + what) }

// Package indirect has bugs that show only through fields, closures and callees,
// each beside correct code of the same shape. All checks run on it together.
package indirect

import (
	"errors"
	"log"
	"os"
	"sync"
)

type account struct {
	mu      sync.Mutex
	owner   *person
	visits  int
	history []string
	err     error
}

type person struct{ name string }

var errNoName = errors.New("no name")

func lookUp(name string) (*person, error) {
	if name == "" {
		return nil, errNoName
	}
	return &person{name}, nil
}

func lookUpIfAny(name string) (*person, error) {
	if len(name) > 80 {
		return nil, nil
	}
	return lookUp(name)
}

func (a *account) resultInField(name string) string {
	var err error
	a.owner, err = lookUp(name)
	if err != nil {
		log.Print(err)
	}
	return a.owner.name // want `nilderef: a.owner`
}

func (a *account) missingResultInField(name string) (string, error) {
	var err error
	if a.owner, err = lookUpIfAny(name); err != nil {
		return "", err
	}
	return a.owner.name, nil // want `nilderef: a.owner may be nil`
}

func (a *account) testSurvivesOtherStores() string {
	if a.owner == nil {
		a.visits++
		a.history = nil
		return a.owner.name // want `nilderef: a.owner is`
	}
	return ""
}

func (a *account) storeMayReachTheField(other *account) string {
	if a.owner == nil {
		other.owner = &person{}
		return a.owner.name
	}
	return ""
}

func (a *account) errorInField(name string) {
	var file *os.File
	if file, a.err = os.Open(name); a.err != nil {
		return
	}
	file.Close()
}

type source struct {
	file  *os.File
	index map[string]int
}

func fieldOfFreshObject(name string) *source {
	s := &source{}
	s.index[name] = 1 // want `uninit: s.index is always nil`
	return s
}

func fileInDroppedObject(name string) (*source, error) {
	s := new(source)
	var err error
	s.file, err = os.Open(name) // want `leak: s.file from os.Open may not be closed`
	if err != nil {
		return nil, err
	}
	if len(name) > 80 {
		return nil, errNoName
	}
	return s, nil
}

func (a *account) mutexThroughCopy() {
	mu := &a.mu
	mu.Lock()
	a.mu.Lock() // want `locks: `
	a.visits++
	a.mu.Unlock()
}

package indirect

import (
	"log"
	"os"
)

func resultOfClosure(name string) string {
	find := func() (*person, error) { return lookUp(name) }
	p, err := find()
	if err != nil {
		log.Print(err)
	}
	return p.name // want `nilderef: p `
}

func resultOfFunctionVariable(name string) (string, error) {
	find := lookUpIfAny
	p, err := find(name)
	if err != nil {
		return "", err
	}
	return p.name, nil // want `nilderef: p may be nil`
}

func closureExits(name string) string {
	quit := func(err error) { log.Fatal(err) }
	p, err := lookUp(name)
	if err != nil {
		quit(err)
	}
	return p.name
}

func (a *account) closureLocksAgain() {
	count := func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.visits++
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	count() // want `locks: `
}

func (a *account) closureUnlocks(early bool) {
	leave := func() { a.mu.Unlock() }
	a.mu.Lock()
	if early {
		leave()
		return
	}
	a.visits++
	leave()
}

func deferredClosureOnlyReads(name string) error {
	file, err := os.Open(name) // want `leak: file from os.Open is never closed`
	if err != nil {
		return err
	}
	defer func() { log.Print(file.Name()) }()
	return file.Sync()
}

func deferredClosureCloses(name string) (err error) {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer func() { err = file.Close() }()
	return file.Sync()
}

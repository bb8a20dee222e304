package indirect

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
)

// A failure can reach its test in a list, a struct, a helper or a number.

func joined(a, b string) (string, error) {
	first, errFirst := lookUp(a)
	second, errSecond := lookUp(b)
	if err := errors.Join(errFirst, errSecond); err != nil {
		return "", err
	}
	return first.name + second.name, nil
}

func joinedAndOnlyLogged(name string) string {
	p, err := lookUp(name)
	if all := errors.Join(err, os.Remove(name)); all != nil {
		log.Print(all)
	}
	return p.name // want `nilderef: p is nil`
}

func joinedButOneForgotten(a, b string) (string, error) {
	first, errFirst := lookUp(a)
	second, errSecond := lookUp(b)
	log.Print(errSecond)
	if errFirst != nil {
		return "", cmp.Or(errFirst, errNoName)
	}
	return first.name + second.name, nil // want `nilderef: second is nil`
}

func listed(a, b string) (string, error) {
	first, errFirst := lookUp(a)
	second, errSecond := lookUp(b)
	for _, err := range []error{errFirst, errSecond} {
		if err != nil {
			return "", err
		}
	}
	return first.name + second.name, nil
}

type reply struct {
	text string
	err  error
}

func inStruct(name string) reply {
	p, err := lookUp(name)
	r := reply{err: err}
	if r.err == nil {
		r.text = p.name
	}
	return r
}

type code int

func openWithCode(name string) (*os.File, code) {
	file, err := os.Open(name)
	if err != nil {
		return nil, 2
	}
	return file, 0
}

func asCode(name string, early bool) code {
	file, failed := openWithCode(name) // want `leak: file from openWithCode may not be closed: .* when early`
	if failed != 0 {
		return failed
	}
	if early {
		return 0
	}
	file.Close()
	return 0
}

func replyFor(err error) *reply {
	if err != nil {
		return &reply{err: err}
	}
	return nil
}

func converted(name string) *reply {
	file, err := os.Open(name)
	if failure := replyFor(err); failure != nil {
		return failure
	}
	return replyFor(file.Close())
}

func onlyTheRootHasNoEntry(root string) fs.WalkDirFunc {
	return func(path string, entry fs.DirEntry, err error) error {
		if err != nil && path == root {
			return err
		}
		log.Print(entry.Name())
		return nil
	}
}

func oldest(people ...*person) (*person, error) {
	if len(people) == 0 {
		return nil, nil
	}
	return lookUp(people[0].name)
}

func listIsNotEmpty(a, b *person) string {
	if p, err := oldest(a, b); err == nil {
		return p.name
	}
	return ""
}

func note(problems error, text string) error { return errors.Join(problems, errors.New(text)) }

func collected(name string) (problems error) {
	if _, err := lookUp(name); err != nil {
		problems = note(problems, "unknown")
	}
	return problems
}

func anotherWay(from, to string) error {
	err := os.Rename(from, to)
	if err == nil {
		return err
	}
	return os.Link(from, to)
}

func flagBesideError(name string, undo func()) error {
	_, err := lookUp(name)
	finished := false
	defer func() {
		if !finished || err != nil {
			undo()
		}
	}()
	if err := os.Remove(name); err != nil {
		return err
	}
	finished = true
	return err
}

// A call can end the program for some arguments, in a deferred call, or at the end of a chain.

func exitOn(problem any) {
	if problem != nil {
		fmt.Println(problem)
		os.Exit(1)
	}
}

func exitAfter(text string) {
	defer os.Exit(1)
	fmt.Println(text)
}

type entry struct{ last bool }

func Fatal() *entry { return &entry{last: true} }

func (e *entry) Send(text string) {
	if fmt.Println(text); e.last {
		os.Exit(1)
	}
}

func waysToExit(a, b, c, d, e *person) []string {
	if a == nil {
		exitOn("no a")
	}
	if b == nil {
		exitOn(errNoName)
	}
	if c == nil {
		exitAfter("no c")
	}
	if d == nil {
		Fatal().Send("no d")
	}
	if e == nil {
		new(entry).last = false
		log.Print("no e")
	}
	return []string{
		a.name, b.name, c.name, d.name,
		e.name, // want `nilderef: e `
	}
}

type valve struct{ shut bool }

func (v *valve) Lock()   { v.shut = true }
func (v *valve) Unlock() { v.shut = false }

func noMutex(v *valve, overnight bool) {
	v.Lock()
	if overnight {
		return
	}
	v.Unlock()
}

type cursor struct {
	text string
	at   int
}

func (c *cursor) isDone() bool { return c.at == len(c.text) }

func (c *cursor) current() byte {
	if c.at > len(c.text) || c.isDone() {
		return 0
	}
	return c.text[c.at]
}

package indirect

import (
	"log"
	"os"
	"strings"
)

func forward(name string) (*person, error) { return lookUpIfAny(name) }

func throughForwarder(name string) (string, error) {
	p, err := forward(name)
	if err != nil {
		return "", err
	}
	return p.name, nil // want `nilderef: p may be nil`
}

// abort has the name of a function that does not return, and the body of one that does.
func abort(err error) { log.Print(err) }

func bodyBeliesName(name string) string {
	p, err := lookUp(name)
	if err != nil {
		abort(err)
	}
	return p.name // want `nilderef: p is nil`
}

type counter interface{ count() }

func (a *account) count() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.visits++
}

func (a *account) throughInterface() {
	var c counter = a
	a.mu.Lock()
	defer a.mu.Unlock()
	c.count() // want `locks: `
}

func journal() (*os.File, error) { return os.Open("journal") }

func openedByHelper() error {
	file, err := journal() // want `leak: file from journal is never closed`
	if err != nil {
		return err
	}
	return file.Sync()
}

// A profiler has one implementation here, but that is a stub: the real ones keep the file.
type profiler interface{ Start(*os.File) error }

type noProfiler struct{}

func (noProfiler) Start(*os.File) error { return errNoName }

func stubProvesNothing(p profiler) error {
	file, err := os.Create("profile")
	if err != nil {
		return err
	}
	return p.Start(file)
}

func words(line string) []string { return strings.Split(line, " ") }

func lengthTestTooLow(line string) string {
	parts := words(line)
	if len(parts) < 2 {
		return ""
	}
	return parts[2] // want `bounds: parts\[2\]`
}

func declaredWithVar(name string) string {
	var p, err = lookUp(name)
	if err != nil {
		log.Print(err)
	}
	return p.name // want `nilderef: p is nil`
}

func nextPassStartsOver(names []string) (found []string) {
	for _, name := range names {
		p, err := lookUp(name)
		if p != nil && p.name == "root" {
			continue
		}
		if err != nil {
			continue
		}
		found = append(found, p.name)
	}
	return found
}

// Package fingerprint identifies a finding by its check and its code, so that it
// stays the same when lines or files move and when messages are reworded.
//
// Code hosts store fingerprints. docs/formats.md defines version 1, and what
// this package computes must not change without a new version.
package fingerprint

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// Version is that of the definition.
const Version = "v1"

// An Identity is what a fingerprint says of a finding, apart from its number among its like.
type Identity struct {
	Check    string
	Package  string // its name; for a command, the last element of its import path
	Function string // the top-level declaration, such as F or T.M
	Code     string // the tokens of the line
}

// Sum returns the fingerprint of the finding that has so many of the same identity before it.
func (id Identity) Sum(earlier int) string {
	sum := sha256.Sum256([]byte(strings.Join([]string{id.Check, id.Package, id.Function, id.Code, strconv.Itoa(earlier)}, "\x00")))
	return hex.EncodeToString(sum[:16])
}

// A Site is a finding together with the code around it.
type Site struct {
	*driver.Finding
	Identity Identity
	Source   *File
	Token    int // how many tokens of the line come before it

	// Before and After are the other lines of the declaration that have code.
	Before, After []string
}

// Sites returns the sites of the packages' findings, in order of file and position.
func Sites(packages []*driver.Package) []Site {
	var sites []Site
	files := make(map[string]*File)
	for _, p := range packages {
		for i := range p.Findings {
			f := &p.Findings[i]
			if files[f.File] == nil {
				text, _ := p.ReadFile(f.File) // with no text, the check and the number still tell findings apart
				files[f.File] = Parse(text)
			}
			site := files[f.File].site(f)
			if site.Identity.Package == "main" {
				site.Identity.Package = path.Base(p.Path)
			}
			sites = append(sites, site)
		}
	}
	slices.SortStableFunc(sites, func(a, b Site) int {
		return cmp.Or(cmp.Compare(filepath.ToSlash(a.File), filepath.ToSlash(b.File)), cmp.Compare(a.Start.Offset, b.Start.Offset))
	})
	return sites
}

// Assign gives each finding of the packages its Fingerprint.
func Assign(packages []*driver.Package) {
	seen := make(map[Identity]int)
	for _, site := range Sites(packages) {
		site.Fingerprint = site.Identity.Sum(seen[site.Identity])
		seen[site.Identity]++
	}
}

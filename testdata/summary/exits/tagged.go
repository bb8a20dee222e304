//go:build !never

package exits

import (
	"log"
	"testing"
)

func stub()                 { panic("unsupported") }           // claims: assumed not to return
func stubWithResult() int   { panic("unsupported"); return 0 } // claims: assumed not to return
func fatalStub()            { log.Fatal("unsupported") }       // claims: assumed not to return
func skipStub(t *testing.T) { t.Skip("unsupported") }          // claims: assumed not to return
func callsStub(n int)       { print(n); stub() }               // claims: assumed not to return
func realHelper(err error)  { log.Fatal(err) }                 // claims: never returns
func emptyStub()            {}

//go:build !never

package exits

import (
	"log"
	"testing"
)

func stub()                 { panic("unsupported") }
func stubWithResult() int   { panic("unsupported"); return 0 }
func fatalStub()            { log.Fatal("unsupported") }
func skipStub(t *testing.T) { t.Skip("unsupported") }
func callsStub(n int)       { print(n); stub() }
func realHelper(err error)  { log.Fatal(err) } // claims: never returns

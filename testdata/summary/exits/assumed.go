package exits

import (
	"log"
	"os"
	"testing"
)

type decoder interface {
	Skip()
	Fatal() bool
}

func viaTB(t testing.TB)               { t.Fatal() }             // claims: assumed not to return
func skipViaTB(t testing.TB)           { t.Skip() }              // claims: assumed not to return
func viaLogger(l interface{ Fatal() }) { l.Fatal() }             // claims: assumed not to return
func viaHelper(t testing.TB)           { t.Helper(); viaTB(t) }  // claims: assumed not to return
func thenExit(t testing.TB)            { t.Fatal(); os.Exit(1) } // claims: never returns
func viaDecoder(d decoder)             { d.Skip(); d.Fatal() }

func unimplemented()          { panic("not implemented") } // claims: assumed not to return
func ignoresArgument(*int)    { log.Panic("later") }       // claims: assumed not to return
func withResult(n int) int    { panic(n) }                 // claims: assumed not to return
func byWayOfHelper(n int) int { raise("later"); return 0 } // claims: assumed not to return
func raise(message string)    { panic(message) }           // claims: never returns

func eitherWay(t testing.TB, b bool) { // claims: assumed not to return
	if b {
		t.FailNow()
		return
	}
	os.Exit(1)
}

func onlyIf(t testing.TB, b bool) {
	if b {
		t.FailNow()
	}
}

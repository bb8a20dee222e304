package names

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for name, want := range map[string]string{
		"parseHTTPHeader_v2": "parse http header v",
		"KIND_MAX":           "kind max",
		"require.NotNil":     "require not nil",
		"größeÄndern":        "größe ändern",
		"_":                  "",
	} {
		if got := strings.Join(Words(name), " "); got != want {
			t.Errorf("Words(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestGuessesMatchWholeWords(t *testing.T) {
	for _, test := range []struct {
		guess   Guess
		yes, no string
	}{
		{Fatal, "Fatalf fatal_error exitWithUsage die Skip SkipNow", "skipSpace diet exited dieRoll isFatal"},
		{Assertion, "require.NoError mustParse t.check isNotNil", "checksum mustard unexpected"},
		{Crash, "assert.Panics TestCrashHandler wantSIGSEGV", "hispanic"},
		{Sentinel, "numKinds KindEnd KIND_MAX StateUnknown", "Send Number Account Blast EndTag"},
		{Switch, "debug isVerbose useCache enabled", "set user used dumpling"},
	} {
		for want, names := range map[bool]string{true: test.yes, false: test.no} {
			for name := range strings.FieldsSeq(names) {
				if test.guess.Matches(name) != want {
					t.Errorf("%s: want %t from %+v", name, want, test.guess)
				}
			}
		}
	}
}

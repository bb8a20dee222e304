package driver

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyPlainCFlagsAreUsedUnchecked(t *testing.T) {
	for flags, want := range map[string]bool{
		"": true,
		"-std=gnu99 -DTHREADS=1 -Wno-deprecated-declarations -I/src/c -O2":   true,
		"-fno-stack-protector -mavx2 -isystem /usr/include/x -x objective-c": true,
		"-fplugin=x.so":  false,
		"-Wp,-D,X":       false,
		"@flags.txt":     false,
		"-I@flags.txt":   false,
		"-DX=@flags.txt": false,
		"-I -fplugin=x":  false,
		"-O2 -B bin":     false,
		"-specs=x":       false,
		"-mllvm -O2":     false,
		"-include":       false,
	} {
		if got := plainCFlags(strings.Fields(flags)); got != want {
			t.Errorf("plainCFlags(%s) = %t", flags, got)
		}
	}
}

func TestSplitQuoted(t *testing.T) {
	got := splitQuoted(" -a\t'-b=c d' \"it's\" -e='f g' C:\\h ")
	if want := []string{"-a", "-b=c d", "it's", "-e='f", "g'", `C:\h`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

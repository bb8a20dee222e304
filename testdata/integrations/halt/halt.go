// Package halt has a function that its importers know only through facts.
package halt

import "os"

func Now() { os.Exit(1) }

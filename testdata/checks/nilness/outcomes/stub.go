//go:build !elsewhere

package outcomes

import "errors"

func unsupported() error { return errors.New("not here") } // want `^never nil; assumed\.$`

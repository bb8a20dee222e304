// Package inner takes Accounts, and then Journal.
package inner

import "sync"

var Accounts, Journal sync.Mutex

func Book(entry func()) {
	Accounts.Lock()
	defer Accounts.Unlock()
	Journal.Lock()
	defer Journal.Unlock()
	entry()
}

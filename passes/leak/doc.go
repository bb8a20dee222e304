// Package leak defines an Analyzer that reports resources that some path neither
// releases nor hands on.
//
// # Analyzer leak
//
// leak: report a file, connection or other resource that some path does not close
//
// The early return skips the Close:
//
//	resp, err := client.Do(req) // reported
//	if err != nil {
//		return err
//	}
//	if resp.StatusCode != http.StatusOK {
//		return errStatus
//	}
//	defer resp.Body.Close()
//
// Mend it by deferring the Close as soon as the error has been tested.
//
// The check knows files, connections, listeners, HTTP responses, database/sql's
// rows, statements and transactions, a context's cancel function, and all else that
// has a model, such as a span or your own pool: see "flowvet help models". It follows
// them through the functions that return them, in any package, and takes a new
// object with a Close method for a resource if it holds one or has a goroutine.
// Any other such type counts only if it comes from a function with a name like
// Open or Dial, and is a plain io.ReadCloser or the like, or another path closes or
// returns it. A gzip.Writer, or another standard encoder whose output would be
// cut short, counts if no path closes it.
//
// A resource is followed through variables, and through the fields of local structs
// and new objects. It is settled once it is released, deferred, returned, stored
// elsewhere, sent, or passed to a function or a closure that may keep or close it.
// Lending it to io.Copy, a bufio.Scanner, a json.Decoder or a log settles nothing,
// and nor does closing a gzip.Reader on it, CloseWrite, or the Flush of a gzip.Writer
// or a zip.Writer. A wrapper or a new struct that holds it must be closed in its place,
// and so must the resource if a callee keeps it only on success. Rows close themselves at their end or on
// an error, a transaction closes its statements, and a context needs no cancel once
// it is seen to be done, unless it is signal.NotifyContext's.
//
// Each finding has a path that constants and ranges cannot refute, on which the
// acquisition has succeeded. A path that panics or ends the process is silent, and
// so is a file of an embed.FS.
//
// Of what go vet's lostcancel and bodyclose report, it leaves test files to -strict, and
// leaves out the return of main, paths that cannot run, the response to a HEAD
// request, and a response that a helper has closed already. It honours //nolint
// comments for bodyclose, sqlclosecheck and govet.
//
// There is no safe fix, since any would change what the program does. -unsafe-fixes
// adds the missing release.
package leak

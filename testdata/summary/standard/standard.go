// Package standard pins what is inferred or overridden for the standard library.
package standard

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

var (
	_ = os.Exit           // claims: never returns
	_ = strings.ToLower   // claims: self-contained; costly
	_ = strings.Contains  // claims: self-contained
	_ = strings.Split     // claims: harmless; costly
	_ = bytes.Equal       // claims: repeatable
	_ = strconv.Itoa      // claims: self-contained
	_ = math.Sqrt         // claims: self-contained
	_ = filepath.Clean    // claims: self-contained; costly
	_ = sha256.Sum256     // claims: repeatable; costly
	_ = errors.New        // claims: harmless
	_ = time.Second.Hours // claims: self-contained
	_ = fmt.Sprint
	_ = time.Now
	_ = rand.Int
	_ = os.Getenv
	_ = filepath.Abs
	_ = runtime.KeepAlive
	_ = runtime.Gosched

	_ = new(sync.Mutex).Lock       // claims: *m; m r(all) w(all)
	_ = new(bytes.Buffer).String   // claims: repeatable; b r(buf off) w()
	_ = new(bufio.Writer).Buffered // claims: repeatable; *b; b r(n) w()
	_ = new(bufio.Writer).Flush    // claims: *b; b r(err buf n wr) w(err n)
	_ = new(sync.Pool).Put
)

// Both reach a compiler intrinsic whose Go body only panics.
func hashes(s maphash.Seed) { maphash.Comparable(s, 1) }
func compares()             { print(subtle.ConstantTimeByteEq(1, 2)) }

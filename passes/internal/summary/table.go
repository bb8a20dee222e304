package summary

var (
	exits   = decree{stops, anything | mayExit}
	crashes = decree{stops, anything}

	// These depend on their arguments alone.
	total     = decree{modelled, 0}
	partial   = decree{modelled, mayFail}
	expensive = decree{modelled, costly}
	risky     = decree{modelled, costly | mayFail}

	// These read what their arguments refer to.
	scans        = decree{modelled, loads}
	scansOrFails = decree{modelled, loads | mayFail}
	digests      = decree{modelled, loads | costly | mayFail}

	// These return something new: a slice, a pointer or an error.
	creates     = decree{modelled, allocates}
	splits      = decree{modelled, allocates | costly | mayFail}
	transcribes = decree{modelled, loads | allocates | costly | mayFail}

	// These work in place on their receiver or first argument.
	buffers   = decree{traits: borrows}
	operates  = decree{traits: borrows | needsFirst}
	runsOnce  = decree{traits: borrows | needsFirst | callsSecond}
	callsBack = decree{traits: callsSecond}
)

const (
	searches = "Compare Contains ContainsAny ContainsRune Count Cut CutPrefix CutSuffix EqualFold HasPrefix HasSuffix " +
		"Index IndexAny IndexByte IndexRune LastIndex LastIndexAny LastIndexByte " +
		"Trim TrimLeft TrimPrefix TrimRight TrimSpace TrimSuffix"
	rewrites = "Replace ReplaceAll Title ToLower ToTitle ToUpper ToValidUTF8"
	dividers = "Fields Split SplitAfter SplitAfterN SplitN"
)

// table holds, by package, what cannot be inferred from the source because of
// assembly, unsafe code, caches or lookup tables, and what a driver that does
// not analyze the standard library must know all the same. The first rule that
// matches a function applies. None of these functions calls recover.
var table = map[string][]rule{
	"os":      {{exits, "Exit"}},
	"syscall": {{exits, "Exit"}},
	"runtime": {{exits, "Goexit"}, {crashes, "throw fatal fatalthrow fatalpanic exit"}},
	"log":     {{exits, "Fatal* Logger.Fatal*"}, {crashes, "Panic* Logger.Panic*"}},
	"testing": {{exits, "common.Fatal* common.FailNow common.Skip common.Skipf common.SkipNow " +
		"TB.Fatal* TB.FailNow TB.Skip TB.Skipf TB.SkipNow"}},

	// A program can hook these loggers so that they return, but the code that
	// calls them is written on the understanding that they do not.
	"github.com/golang/glog": {{exits, "Fatal* Exit*"}},
	"k8s.io/klog":            {{exits, "Fatal* Exit*"}},
	"k8s.io/klog/v2":         {{exits, "Fatal* Exit* FlushAndExit"}},
	"github.com/sirupsen/logrus": {
		{exits, "Exit Fatal* Logger.Fatal* Entry.Fatal* FieldLogger.Fatal*"},
		{crashes, "Panic* Logger.Panic* Entry.Panic* FieldLogger.Panic*"},
	},
	"go.uber.org/zap": {{exits, "Logger.Fatal SugaredLogger.Fatal*"}, {crashes, "Logger.Panic SugaredLogger.Panic*"}},

	// A Builder keeps its own address, but only ever compares it.
	"strings": {{total, searches}, {partial, "Repeat"}, {expensive, rewrites}, {splits, dividers}, {digests, "Join"}, {operates, "Builder.*"}},
	"bytes":   {{scans, "Equal " + searches}, {transcribes, "Join Repeat " + rewrites + " " + dividers}, {buffers, "Buffer.*"}},
	"errors":  {{creates, "New"}},
	"strconv": {
		{total, "Itoa FormatBool CanBackquote IsGraphic IsPrint"},
		{partial, "FormatInt FormatUint"},
		{risky, "FormatFloat FormatComplex"},
		{expensive, "Quote QuoteToASCII QuoteToGraphic"},
		{creates, "Atoi ParseBool ParseFloat ParseInt ParseUint Unquote"},
	},
	"unicode": {
		{scansOrFails, "In Is IsOneOf"},
		{total, "Is* SimpleFold ToLower ToTitle ToUpper"},
	},
	"unicode/utf8": {
		{total, "DecodeLastRuneInString DecodeRuneInString FullRuneInString RuneCountInString RuneLen RuneStart ValidRune ValidString"},
		{scans, "DecodeLastRune DecodeRune FullRune RuneCount Valid"},
	},
	"math":      {{total, "*"}},
	"math/bits": {{partial, "Div* Rem*"}, {total, "*"}},
	"path":      {{total, "Base Dir Ext IsAbs Split"}, {expensive, "Clean"}, {digests, "Join"}},
	"path/filepath": {
		{total, "Base Dir Ext FromSlash IsAbs Split ToSlash VolumeName"},
		{expensive, "Clean"},
		{digests, "Join"},
	},
	"net/url": {{total, "PathEscape QueryEscape"}},
	"html":    {{expensive, "EscapeString UnescapeString"}},

	// Each compilation is a new object, but programs treat it as a value.
	"regexp": {
		{risky, "MustCompile MustCompilePOSIX"},
		{expensive, "Compile CompilePOSIX MatchString QuoteMeta"},
		{digests, "Match Regexp.FindString Regexp.Match Regexp.MatchString Regexp.ReplaceAllLiteralString Regexp.ReplaceAllString"},
	},

	"crypto/md5":      {{digests, "Sum"}},
	"crypto/sha1":     {{digests, "Sum"}},
	"crypto/sha256":   {{digests, "Sum224 Sum256"}},
	"crypto/sha3":     {{digests, "Sum224 Sum256 Sum384 Sum512"}},
	"crypto/sha512":   {{digests, "Sum384 Sum512 Sum512_224 Sum512_256"}},
	"hash/adler32":    {{digests, "Checksum"}},
	"hash/crc32":      {{digests, "Checksum ChecksumIEEE"}},
	"encoding/base64": {{digests, "Encoding.EncodeToString"}},
	"encoding/hex":    {{digests, "EncodeToString"}},

	"slices": {{scansOrFails, "BinarySearch Contains Equal Index Max Min"}},
	"sort":   {{callsBack, "Slice SliceStable"}},
	"sync": {
		{crashes, "throw fatal"},
		{runsOnce, "Once.Do"},
		{operates, "Mutex.* RWMutex.Lock RWMutex.RLock RWMutex.RUnlock RWMutex.Try* RWMutex.Unlock " +
			"WaitGroup.Add WaitGroup.Done WaitGroup.Wait Map.*"},
	},
	"sync/atomic": {{operates, "* *.*"}},
	// The compiler replaces the plain loads in these bodies.
	"internal/runtime/atomic": {{decree{modelled, anything}, "* *.*"}},
}

// unportableConstants holds, by package, the exported constants and types that
// depend on the build target, for drivers that do not analyze the standard library.
var unportableConstants = map[string]string{
	"runtime":       "GOOS GOARCH Compiler",
	"strconv":       "IntSize",
	"math":          "MaxInt MinInt MaxUint",
	"math/bits":     "UintSize",
	"os":            "PathSeparator PathListSeparator DevNull O_*",
	"path/filepath": "Separator ListSeparator",
	"syscall":       "*",
}

const standardRoots = `archive bufio bytes cmp compress container context crypto database debug embed encoding errors
	expvar flag fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp
	runtime simd slices sort strconv strings structs sync syscall testing text time unicode unique vendor weak`

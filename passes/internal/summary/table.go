package summary

var (
	exits  = override{neverReturns, anything | mayExit}
	panics = override{neverReturns, anything}

	assumedToExit  = override{assumedNoReturn, anything | mayExit}
	assumedToPanic = override{assumedNoReturn, anything}

	// These depend on their arguments alone.
	pure              = override{fixedEffects, 0}
	pureMayFail       = override{fixedEffects, mayFail}
	pureCostly        = override{fixedEffects, costly}
	pureCostlyMayFail = override{fixedEffects, costly | mayFail}

	// These read what their arguments refer to.
	reads        = override{fixedEffects, loads}
	readsMayFail = override{fixedEffects, loads | mayFail}
	readsCostly  = override{fixedEffects, loads | costly | mayFail}

	// These return something new: a slice, a pointer or an error.
	makes               = override{fixedEffects, allocates}
	makesCostly         = override{fixedEffects, allocates | costly | mayFail}
	readsAndMakesCostly = override{fixedEffects, loads | allocates | costly | mayFail}

	// These write a text somewhere, or return it.
	printing = override{fixedEffects, anything&^unseen | prints}

	// These work in place on their receiver or first argument.
	inPlace          = override{traits: borrowsFirst}
	inPlaceNonNil    = override{traits: borrowsFirst | derefsFirst}
	inPlaceCallsBack = override{traits: borrowsFirst | derefsFirst | callsSecond}
	callsBack        = override{traits: callsSecond}
)

const (
	searches = "Compare Contains ContainsAny ContainsRune Count Cut CutPrefix CutSuffix EqualFold HasPrefix HasSuffix " +
		"Index IndexAny IndexByte IndexRune LastIndex LastIndexAny LastIndexByte " +
		"Trim TrimLeft TrimPrefix TrimRight TrimSpace TrimSuffix"
	rewrites  = "Replace ReplaceAll Title ToLower ToTitle ToUpper ToValidUTF8"
	splitters = "Fields Split SplitAfter SplitAfterN SplitN"
)

// table holds, by package, what cannot be inferred from the source because of
// assembly, unsafe code, caches or lookup tables, and what a driver that does
// not analyze the standard library must know all the same. The first rule that
// matches a function applies. Those of the standard library never call recover.
var table = map[string][]rule{
	"os":      {{exits, "Exit"}, {readsMayFail, "IsExist IsNotExist IsPermission IsTimeout"}},
	"syscall": {{exits, "Exit"}},
	"runtime": {{exits, "Goexit"}, {panics, "throw fatal fatalthrow fatalpanic exit"}},
	"log":     {{exits, "Fatal* Logger.Fatal*"}, {panics, "Panic* Logger.Panic*"}, {printing, "Print* Logger.Print*"}},
	"testing": {{exits, "common.Fatal* common.FailNow common.Skip common.Skipf common.SkipNow"}},

	// A program can hook these loggers so that they return, but the code that
	// calls them is written on the understanding that they do not.
	"github.com/golang/glog": {{assumedToExit, "Fatal* Exit*"}},
	"k8s.io/klog":            {{assumedToExit, "Fatal* Exit*"}},
	"k8s.io/klog/v2":         {{assumedToExit, "Fatal* Exit* FlushAndExit"}},
	"github.com/sirupsen/logrus": {
		{assumedToExit, "Exit Fatal* Logger.Fatal* Entry.Fatal*"},
		{assumedToPanic, "Panic* Logger.Panic* Entry.Panic* FieldLogger.Panic*"},
	},
	"go.uber.org/zap": {{assumedToExit, "Logger.Fatal SugaredLogger.Fatal*"}, {assumedToPanic, "Logger.Panic SugaredLogger.Panic*"}},

	"fmt":      {{printing, "Errorf Fprint* Print* Sprint*"}},
	"log/slog": {{printing, "Debug* Error* Info* Warn* Logger.Debug* Logger.Error* Logger.Info* Logger.Warn*"}},

	// A Builder keeps its own address, but only ever compares it.
	"strings": {{pure, searches}, {pureMayFail, "Repeat"}, {pureCostly, rewrites}, {makesCostly, splitters}, {readsCostly, "Join"}, {inPlaceNonNil, "Builder.*"}},
	"bytes":   {{reads, "Equal " + searches}, {readsAndMakesCostly, "Join Repeat " + rewrites + " " + splitters}, {inPlace, "Buffer.*"}},
	"errors":  {{makes, "New"}, {readsMayFail, "Is"}}, // an error's Is and Unwrap only look
	"strconv": {
		{pure, "Itoa FormatBool CanBackquote IsGraphic IsPrint"},
		{pureMayFail, "FormatInt FormatUint"},
		{pureCostlyMayFail, "FormatFloat FormatComplex"},
		{pureCostly, "Quote QuoteToASCII QuoteToGraphic"},
		{makes, "Atoi ParseBool ParseFloat ParseInt ParseUint Unquote"},
	},
	"unicode": {
		{readsMayFail, "In Is IsOneOf"},
		{pure, "Is* SimpleFold ToLower ToTitle ToUpper"},
	},
	"unicode/utf8": {
		{pure, "DecodeLastRuneInString DecodeRuneInString FullRuneInString RuneCountInString RuneLen RuneStart ValidRune ValidString"},
		{reads, "DecodeLastRune DecodeRune FullRune RuneCount Valid"},
	},
	"math":      {{pure, "*"}},
	"math/bits": {{pureMayFail, "Div* Rem*"}, {pure, "*"}},
	"path":      {{pure, "Base Dir Ext IsAbs Split"}, {pureCostly, "Clean"}, {readsCostly, "Join"}},
	"path/filepath": {
		{pure, "Base Dir Ext FromSlash IsAbs Split ToSlash VolumeName"},
		{pureCostly, "Clean"},
		{readsCostly, "Join"},
	},
	"net/url": {{pure, "PathEscape QueryEscape"}},
	"html":    {{pureCostly, "EscapeString UnescapeString"}},

	"regexp": {
		{override{fixedEffects, compiles | costly | mayFail}, "MustCompile MustCompilePOSIX"},
		{override{fixedEffects, compiles | costly}, "Compile CompilePOSIX"},
		{pureCostly, "MatchString QuoteMeta"},
		{readsCostly, "Match"},
		{
			override{fixedEffects | readsFirst, readsCostly.effects},
			"Regexp.FindString Regexp.Match Regexp.MatchString Regexp.ReplaceAllLiteralString Regexp.ReplaceAllString",
		},
		{override{traits: readsFirst}, "Regexp.Expand* Regexp.Find* Regexp.MatchReader Regexp.Replace* Regexp.Split"},
	},

	"crypto/md5":      {{readsCostly, "Sum"}},
	"crypto/sha1":     {{readsCostly, "Sum"}},
	"crypto/sha256":   {{readsCostly, "Sum224 Sum256"}},
	"crypto/sha3":     {{readsCostly, "Sum224 Sum256 Sum384 Sum512"}},
	"crypto/sha512":   {{readsCostly, "Sum384 Sum512 Sum512_224 Sum512_256"}},
	"hash/adler32":    {{readsCostly, "Checksum"}},
	"hash/crc32":      {{readsCostly, "Checksum ChecksumIEEE"}},
	"encoding/base64": {{readsCostly, "Encoding.EncodeToString"}},
	"encoding/hex":    {{readsCostly, "EncodeToString"}},

	"slices": {{readsMayFail, "BinarySearch Contains Equal Index Max Min"}},
	"sort":   {{callsBack, "Slice SliceStable"}},
	"sync": {
		{panics, "throw fatal"},
		{inPlaceCallsBack, "Once.Do"},
		{inPlaceNonNil, "Mutex.* RWMutex.Lock RWMutex.RLock RWMutex.RUnlock RWMutex.Try* RWMutex.Unlock " +
			"WaitGroup.Add WaitGroup.Done WaitGroup.Wait Map.*"},
	},
	"sync/atomic": {{inPlaceNonNil, "* *.*"}},
	// The compiler replaces the plain loads in these bodies.
	"internal/runtime/atomic": {{override{fixedEffects, anything}, "* *.*"}},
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

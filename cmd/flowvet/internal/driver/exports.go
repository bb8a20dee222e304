package driver

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/types/objectpath"
)

// exports are what importers see of a package.
//
// They are stored as the node's factsID, the length of the export data, the
// export data, and a gob stream: a list of storedFact, then the value of each.
type exports struct {
	pkg   *types.Package
	facts factSet
}

type storedFact struct {
	Object objectpath.Path // empty for the package itself
	Kind   int             // an index into suite.factTypes

	value  analysis.Fact
	inTest bool
}

func (u *unit) encodeExports() ([]byte, error) {
	var exportData bytes.Buffer
	if err := gcexportdata.Write(&exportData, u.Fset, u.Pkg); err != nil {
		return nil, err
	}
	facts := u.reachableFacts()
	all, err := encodeFacts(facts)
	untested := all
	if err == nil && isTestVariant(u.node.pkg) {
		untested, err = encodeFacts(slices.DeleteFunc(facts, func(f storedFact) bool { return f.inTest }))
	}
	factsID := sha256.Sum256(untested)
	length := binary.BigEndian.AppendUint32(nil, uint32(exportData.Len()))
	return slices.Concat(factsID[:], length, exportData.Bytes(), all), err
}

func splitExports(data []byte) (factsID Digest, exportData, facts []byte) {
	length, rest := binary.BigEndian.Uint32(data[sha256.Size:]), data[sha256.Size+4:]
	return Digest(data), rest[:length], rest[length:]
}

func encodeFacts(facts []storedFact) ([]byte, error) {
	if len(facts) == 0 {
		return nil, nil
	}
	var buf bytes.Buffer
	enc := gob.NewEncoder(&buf)
	err := enc.Encode(facts)
	for _, fact := range facts {
		err = errors.Join(err, enc.Encode(fact.value))
	}
	return buf.Bytes(), err
}

// numberFactTypes makes equal facts encode alike in every run. gob numbers
// types as a process first meets them, which would otherwise be a race.
func numberFactTypes(kinds []reflect.Type) {
	facts := make([]storedFact, len(kinds))
	for i, kind := range kinds {
		facts[i].value = newFact(kind)
	}
	_, _ = encodeFacts(facts) // a real fact will give the same error
}

func newFact(kind reflect.Type) analysis.Fact {
	return reflect.New(kind.Elem()).Interface().(analysis.Fact)
}

// reachableFacts lists the facts about objects that an importer could meet, in a fixed order.
func (u *unit) reachableFacts() []storedFact {
	var facts []storedFact
	var paths objectpath.Encoder
	for key, value := range u.facts {
		fact := storedFact{Kind: slices.Index(u.run.suite.factTypes, key.kind), value: value}
		if key.object != nil {
			var err error
			if fact.Object, err = paths.For(key.object); err != nil {
				continue
			}
			fact.inTest = strings.HasSuffix(u.Fset.PositionFor(key.object.Pos(), false).Filename, "_test.go")
		}
		facts = append(facts, fact)
	}
	slices.SortFunc(facts, func(a, b storedFact) int {
		return cmp.Or(cmp.Compare(a.Object, b.Object), cmp.Compare(a.Kind, b.Kind))
	})
	return facts
}

// exportsOf decodes the exports of a published node, and of all below it, once.
func (r *run) exportsOf(ctx context.Context, n *node) (*exports, error) {
	n.decode.Do(func() {
		if n.pkg.PkgPath == "unsafe" {
			n.exported = &exports{pkg: types.Unsafe}
		} else if n.exported, n.err = r.loadExports(ctx, n); n.err == nil {
			r.exports.Store(n.exported.pkg, n.exported)
		}
	})
	return n.exported, n.err
}

func (r *run) loadExports(ctx context.Context, n *node) (*exports, error) {
	// Export data can mention only imports and what their export data mentions.
	known := make(map[string]*types.Package)
	for _, imp := range n.imports {
		exported, err := r.exportsOf(ctx, imp.node)
		if err != nil {
			return nil, err
		}
		known[exported.pkg.Path()] = exported.pkg
		for _, mentioned := range exported.pkg.Imports() {
			known[mentioned.Path()] = mentioned
		}
	}
	data, err := r.storedExports(ctx, n)
	if err != nil {
		return nil, err
	}
	exported, err := r.decodeExports(data, n.pkg.PkgPath, known)
	if err != nil {
		return nil, fmt.Errorf("internal error: importing %s: %w", n.pkg.PkgPath, err)
	}
	return exported, nil
}

var errChanged = errors.New("changed during the run")

func (r *run) storedExports(ctx context.Context, n *node) ([]byte, error) {
	if n.reusesPlain {
		n = n.plain
	}
	if n.stored != nil {
		return n.stored, nil
	}
	if data, ok := r.store.get(n, &r.suite.facts); ok {
		return data, nil
	}
	// The entry has gone since this run saw it, as when the cache is deleted.
	u, errs := r.start(ctx, n)
	defer r.discard(u)
	if errs != nil || u.changed {
		return nil, fmt.Errorf("%s %w", n.pkg.PkgPath, errChanged)
	}
	return u.encodeExports()
}

func (r *run) decodeExports(data []byte, path string, known map[string]*types.Package) (*exports, error) {
	_, exportData, encodedFacts := splitExports(data)
	pkg, err := gcexportdata.Read(bytes.NewReader(exportData), r.fset, known, path)
	if err != nil || len(encodedFacts) == 0 {
		return &exports{pkg: pkg}, err
	}
	dec := gob.NewDecoder(bytes.NewReader(encodedFacts))
	var stored []storedFact
	if err := dec.Decode(&stored); err != nil {
		return nil, err
	}
	facts := make(factSet, len(stored))
	for _, fact := range stored {
		key := factKey{kind: r.suite.factTypes[fact.Kind]}
		value := newFact(key.kind)
		if err := dec.Decode(value); err != nil {
			return nil, err
		}
		if fact.Object != "" {
			if key.object, err = objectpath.Object(pkg, fact.Object); err != nil {
				continue // it belongs to an unexported type that nothing exported mentions
			}
		}
		facts[key] = value
	}
	return &exports{pkg, facts}, nil
}

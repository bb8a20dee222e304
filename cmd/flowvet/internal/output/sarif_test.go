package output

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

func TestSARIFMeetsTheSchema(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(filepath.Join("testdata", "sarif-schema-2.1.0.json"))
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text string) error {
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		return schema.Validate(document)
	}
	outside := sample(t)
	outside.Checkout = t.TempDir()
	for name, r := range map[string]*Report{"full": sample(t), "outside the checkout": outside, "empty": {Dir: t.TempDir()}} {
		if err := validate(render(t, r, "sarif")); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	if validate(strings.Replace(render(t, sample(t), "sarif"), `"startLine": 2`, `"startLine": 0`, 1)) == nil {
		t.Error("the schema accepts line 0, so it proves nothing")
	}
}

func TestSARIFContent(t *testing.T) {
	got := compact(t, render(t, sample(t), "sarif"))
	for _, want := range []string{
		`"artifactLocation":{"uri":"a,%20b%23%C3%A9.go","uriBaseId":"%SRCROOT%"},"region":{"startLine":2,"startColumn":10,"endLine":2,"endColumn":14}`,
		`"region":{"startLine":1,"startColumn":1,"endLine":1,"endColumn":8}`, // the byte-order mark is no column
		`"uri":"a.y","uriBaseId":"%SRCROOT%"},"region":{"startLine":40}`,
		`"text":"f\\[i\\](T{{0}}) `,
		`\n[see](1)"`,
		`"helpUri":"https://example.com/one"`,
		`"insertedContent":{"text":"x"}`,
		`"shortDescription":{"text":"find ones"}`,
		`"executionSuccessful":false`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

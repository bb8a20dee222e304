package nilness

import (
	"go/token"
	"go/types"
	"testing"
)

func TestLibrariesThatGiveAResultBesideAnErrorAreListed(t *testing.T) {
	for _, test := range []struct {
		path, name string
		want       bool
	}{
		{"github.com/gorilla/sessions", "Get", true},
		{"k8s.io/client-go/kubernetes/typed/core/v1", "Create", true},
		{"k8s.io/client-go/kubernetes/typed/core/v1", "Watch", false},
		{"k8s.io/client-go/kubernetes/typed/core/v1", "NewForConfig", false},
		{"example.com/store", "Create", false},
	} {
		fn := types.NewFunc(token.NoPos, types.NewPackage(test.path, "p"), test.name, types.NewSignatureType(nil, nil, nil, nil, nil, false))
		if summary, ok := listed(fn); ok != test.want || len(summary.Outcomes) > 0 {
			t.Errorf("listed(%s.%s) = %v, %t; want no outcomes, %t", test.path, test.name, &summary, ok, test.want)
		}
	}
}

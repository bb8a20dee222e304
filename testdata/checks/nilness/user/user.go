package user

import (
	"errors"
	"os"

	"checks/nilness/outcomes"
)

var (
	_ = outcomes.Open        // want `^nil on failure\.$`
	_ = outcomes.Find        // want `missing for non-zero, false`
	_ = outcomes.Wrap        // want `keeps nil`
	_ = outcomes.Typed       // want `typed nil`
	_ = outcomes.Must        // want `stops on 10`
	_ = outcomes.Source.Next // want `^nil on failure; assumed\.$`
	_ = errors.New           // want `^never nil\.$`
	_ = os.Open              // want `^nil on failure`
)
